#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>

namespace porepath::svg {

/// The element's name, without a namespace prefix.
std::string_view name_of(pugi::xml_node element);

/// The rules of a document's <style> elements whose selector is one element name, class or id.
class StyleSheet {
public:
    void add(std::string_view css);

    /// The element's own value of a property, from wherever it is set; empty if nowhere.
    std::string_view property(pugi::xml_node element, const char* name) const;

private:
    std::map<std::string, std::string, std::less<>> rules_;
};

}  // namespace porepath::svg
