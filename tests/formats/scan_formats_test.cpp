#include <fmt/core.h>
#include <gmock/gmock.h>
#include <zlib.h>

#include <random>

#include "job/input/scans.hpp"
#include "support/scan_files.hpp"
#include "support/scratch.hpp"

namespace porepath {
namespace {

using testing::HasSubstr;
using testing::Not;
using Values = std::vector<double>;

/// No turn or mirror maps this onto itself, in a grid of 8 x 8 x 6.
bool in_steps(int x, int y, int z) { return x + 2 * y + 3 * z < 14; }

/// Planes of the steps. The file's rows run along `way` times y.
Values step_values(double air, double solid, int way, int first = 0, int end = 6) {
    Values values;
    for (int z = first; z < end; ++z) {
        for (int i = 0; i < 64; ++i)
            values.push_back(in_steps(i % 8, way > 0 ? i / 8 : 7 - i / 8, z) ? solid : air);
    }
    return values;
}

template <class Number>
std::vector<std::string> pages_of(const Values& values, std::size_t pixels = 64) {
    const std::string bytes = bytes_as<Number>(values);
    std::vector<std::string> pages;
    for (std::size_t at = 0; at < bytes.size(); at += pixels * sizeof(Number))
        pages.push_back(bytes.substr(at, pixels * sizeof(Number)));
    return pages;
}

class Scans : public testing::Test {
protected:
    Voxels load(const std::filesystem::path& path, const PictureOptions& options = {}) {
        said.clear();
        RunOptions run;
        run.on_warning = [&](const std::string& text) { said += text + '\n'; };
        return load_scan(path, options, {.size = 10}, run);
    }

    std::string refusal(const std::filesystem::path& path) {
        try {
            load(path);
        } catch (const Error& error) {
            return error.what();
        }
        return "";
    }

    std::filesystem::path tiff(int bits, int format, const std::vector<std::string>& pages,
                               const std::string& description = "", int side = 8) const {
        return scratch.write(
            "a.tif",
            tiff_bytes({{256, side}, {257, side}, {258, bits}, {339, format}}, pages, description));
    }

    /// A CT of 40 x 40 x 20 voxels with a ball of 400 in air of -1000.
    std::filesystem::path ball(double noise, std::optional<double> padding = {}) const {
        std::mt19937 random(1);
        std::normal_distribution<double> normal(0, noise);
        Values values;
        for (int i = 0; i < 32000; ++i) {
            const std::array at{i % 40, i / 40 % 40, i / 1600};
            const Point3 p{at[0] - 19.5, at[1] - 19.5, at[2] - 9.5};
            const double value = (norm(p) < 9 ? 400 : -1000) + normal(random);
            values.push_back(padding && std::hypot(p.x, p.y) > 20 ? *padding : value);
        }
        return tiff(16, 2, pages_of<std::int16_t>(values, 1600), "", 40);
    }

    static double solid_in(const Voxels& voxels) {
        return static_cast<double>(
            std::ranges::count_if(voxels.values, [](int v) { return v > 0; }));
    }

    static void expect_steps(const Voxels& voxels, Point3 pitch = {1, 1, 1}) {
        ASSERT_EQ(voxels.counts, (std::array{8, 8, 6}));
        EXPECT_LT(norm(voxels.pitch - pitch), 1e-6);
        for (int i = 0; i < 384; ++i)
            ASSERT_EQ(voxels.values[i] > 0, in_steps(i % 8, i / 8 % 8, i / 64)) << i;
    }

    Scratch scratch;
    std::string said;
};

constexpr double ball_voxels = 4 * pi / 3 * 9 * 9 * 9;

TEST_F(Scans, ValuesAreInTheFilesOwnUnits) {
    expect_steps(load(tiff(16, 2, pages_of<std::int16_t>(step_values(-1000, -200, -1))),
                      {.threshold = -500}));
    expect_steps(load(tiff(8, 2, pages_of<std::int8_t>(step_values(-100, 90, -1)))));
    expect_steps(load(tiff(32, 2, pages_of<std::int32_t>(step_values(-1e6, 1e6, -1)))));
    expect_steps(
        load(tiff(32, 3, pages_of<float>(step_values(-0.002, 0.004, -1))), {.threshold = 0.003}));
    expect_steps(load(tiff(64, 3, pages_of<double>(step_values(NAN, 0.7, -1)))));
    EXPECT_THAT(said, HasSubstr("not numbers"));
}

TEST_F(Scans, AThresholdAboveASignedRangeCountsFromItsBottom) {
    const Voxels own = load(ball(200), {.threshold = 250});
    EXPECT_EQ(load(ball(200), {.threshold = 32768 + 250}).values, own.values);
    EXPECT_THAT(said, HasSubstr("taken to mean 250"));
}

TEST_F(Scans, LabelsAreSolidButInkIsDark) {
    expect_steps(load(tiff(8, 1, pages_of<std::uint8_t>(step_values(0, 1, -1)))));
    expect_steps(load(tiff(8, 1, pages_of<std::uint8_t>(step_values(255, 0, -1)))));
    Values labels = step_values(0, 7, -1);
    labels[56] = 1;
    expect_steps(load(tiff(16, 1, pages_of<std::uint16_t>(labels))));
}

TEST_F(Scans, PaddingIsNoTone) {
    for (const double padding : {-3024, -32768, 0, 3000}) {
        EXPECT_NEAR(solid_in(load(ball(30, padding))), ball_voxels, 100) << padding;
        EXPECT_THAT(said, HasSubstr("padding"));
    }
    EXPECT_NEAR(solid_in(load(ball(30))), ball_voxels, 100);
    EXPECT_THAT(said, Not(testing::AnyOf(HasSubstr("padding"), HasSubstr("denoise"))));
}

TEST_F(Scans, NoiseIsNamedAndRemoved) {
    load(ball(400));
    EXPECT_THAT(said, HasSubstr("Try `denoise`"));
    const Voxels voxels = load(ball(400), {.denoise = true});
    EXPECT_NEAR(solid_in(voxels), ball_voxels, 0.1 * ball_voxels);
    EXPECT_EQ(voxel_solid(std::make_shared<Voxels>(voxels), {})->slice(9).size(), 1U);
}

TEST_F(Scans, TwelveBitsArePacked) {
    Values values = step_values(0x123, 0xABC, -1);
    Values packed;
    for (std::size_t i = 0; i < values.size(); i += 2) {
        const int pair = static_cast<int>(values[i] * 4096 + values[i + 1]);
        for (const int shift : {16, 8, 0}) packed.push_back(pair >> shift & 255);
    }
    expect_steps(load(tiff(12, 1, pages_of<std::uint8_t>(packed, 96)),
                      {.threshold = 0xABB, .invert = true}));
}

TEST_F(Scans, TheOrientationHoldsAtEveryDepth) {
    // Where the first of 3 x 2 pixels is seen, counted by rows from the bottom left.
    constexpr std::array corners{3, 5, 2, 0, 4, 5, 1, 0};
    const Values values{1, 0, 0, 0, 0, 0};
    for (int orientation = 1; orientation <= 8; ++orientation) {
        for (const auto& [bits, page] : {std::pair{8, bytes_as<std::uint8_t>(values)},
                                         {16, bytes_as<std::uint16_t>(values)},
                                         {32, bytes_as<std::uint32_t>(values)}}) {
            const Voxels voxels = load(scratch.write(
                "a.tif",
                tiff_bytes({{256, 3}, {257, 2}, {258, bits}, {274, orientation}}, {page})));
            EXPECT_EQ(voxels.counts[0], orientation < 5 ? 3 : 2);
            EXPECT_GT(voxels.values[corners[orientation - 1]], 0) << orientation << ' ' << bits;
        }
    }
}

TEST_F(Scans, ChannelsAndTimePointsAreNotSlices) {
    std::vector<std::string> pages;
    for (const std::string& page : pages_of<std::uint8_t>(step_values(0, 1, -1)))
        pages.insert(pages.end(), {page, std::string(64, 'c')});
    pages.resize(24, std::string(64, 't'));
    expect_steps(load(tiff(8, 1, pages,
                           "ImageJ=1.54\nimages=24\nchannels=2\nslices=6\nframes=2\nunit="
                           "\\u00B5m\nspacing=500\n")),
                 {0.00025, 0.00025, 0.5});
    EXPECT_THAT(said, testing::AllOf(HasSubstr("2 channels"), HasSubstr("2 time points")));
    expect_steps(
        load(tiff(
            8, 1, pages,
            R"(<OME><Image><Pixels DimensionOrder="XYCZT" SizeC="2" SizeZ="6" SizeT="2" PhysicalSizeX="100" PhysicalSizeZ="2" PhysicalSizeZUnit="mm"/></Image></OME>)")),
        {0.1, 0.1, 2});
    expect_steps(load(tiff(8, 1, pages, R"({"shape": [2, 6, 2, 8, 8], "axes": "TZCYX"})")));
    EXPECT_THAT(refusal(tiff(8, 1, pages, R"({"shape": [4, 6, 8, 8]})")),
                HasSubstr("does not say which"));
}

TEST_F(Scans, ABmpStackSkipsItsPreview) {
    const auto pages = pages_of<std::uint8_t>(step_values(0, 1, 1));
    for (int z = 0; z < 6; ++z)
        scratch.write(fmt::format("s_rec{:04}.bmp", z), bmp_bytes(8, pages[z]));
    scratch.write("s_rec_spr.bmp", bmp_bytes(4, "abcd"));
    expect_steps(load(scratch / ""));
    EXPECT_THAT(said, HasSubstr("s_rec_spr.bmp is not named like the slices"));
    std::filesystem::resize_file(scratch / "s_rec0003.bmp", 1100);
    EXPECT_THAT(refusal(scratch / ""), HasSubstr("s_rec0003.bmp: it cannot be read as BMP"));
}

TEST_F(Scans, NiftiIsRescaledAndNeverMirrored) {
    Values values = step_values(0, 600, -1);
    values.resize(2 * values.size(), 999);
    const std::string bytes = nifti_bytes({8, 8, 6, 2}, {250, -500, 2000}, values);
    gzFile packed = gzopen((scratch / "a.nii.gz").string().c_str(), "wb");
    gzfwrite(bytes.data(), 1, bytes.size(), packed);
    gzclose(packed);
    for (const auto& path : {scratch.write("a.nii", bytes), scratch / "a.nii.gz"}) {
        expect_steps(load(path, {.threshold = -1}), {0.25, 0.5, 2});
        EXPECT_THAT(said,
                    testing::AllOf(HasSubstr("2 time points"), HasSubstr("from -1000 to 200")));
    }
    expect_steps(load(scratch / "a.nii", {.voxel_size = 3}), {0.25, 0.5, 3});
    EXPECT_THAT(refusal(scratch.write("a.nii", bytes.substr(0, 900))), HasSubstr("cut short"));
    EXPECT_THAT(refusal(scratch.write("a.nii", nifti_bytes({9999, 9999, 9999}, {1, 1, 1}, {}))),
                HasSubstr("more than"));
}

TEST_F(Scans, NrrdIsAttachedOrDetached) {
    const std::string data = bytes_as<std::uint8_t>(step_values(0, 255, -1));
    const std::string header =
        "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 8 8 6\nspace: LPS\n"
        "space directions: (250,0,0) (0,-500,0) (0,0,2000)\nspace units: \"um\" \"um\" \"um\"\n";
    expect_steps(load(scratch.write("a.nrrd", header + "encoding: raw\n\n" + data)),
                 {0.25, 0.5, 2});
    gzFile packed = gzopen((scratch / "a.raw.gz").string().c_str(), "wb");
    gzfwrite(data.data(), 1, data.size(), packed);
    gzclose(packed);
    expect_steps(load(scratch.write("a.nhdr", header + "encoding: gzip\ndata file: a.raw.gz\n")),
                 {0.25, 0.5, 2});
    EXPECT_THAT(refusal(scratch.write("a.nrrd", header + "encoding: raw\n\nshort")),
                HasSubstr("a.nrrd: it cannot be read as NRRD"));
    EXPECT_THAT(
        refusal(scratch.write(
            "a.nrrd",
            "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 9999 9999 9999\nencoding: raw\n\n")),
        HasSubstr("more than"));
}

std::string nrrd_text(const std::string& header, const Values& values) {
    return "NRRD0004\ntype: short\nendian: little\nencoding: raw\n" + header + '\n' +
           bytes_as<std::int16_t>(values);
}

std::ptrdiff_t solid_voxels(const Voxels& voxels) {
    return std::ranges::count_if(voxels.values, [](std::int8_t value) { return value > 0; });
}

TEST_F(Scans, KnowLabelsOfAnyValue) {
    Values values;
    for (int i = 0; i < 40 * 5 * 5; ++i)
        values.push_back(i % 4 == 0 || i / 40 % 5 == 0 || i < 200 ? 0 : 3 + 70 * (i % 40 / 4));
    const std::string header = "dimension: 3\nsizes: 40 5 5\nspacings: 1 1 1\n";
    const auto file = scratch.write("a.nrrd", nrrd_text(header, values));
    EXPECT_EQ(solid_voxels(load(file)), 10 * 48);
    EXPECT_THAT(said, HasSubstr("10 labels"));
    EXPECT_EQ(solid_voxels(load(file, {.label = "3, 100-290"})), 4 * 48);
    EXPECT_EQ(solid_voxels(load(file, {.threshold = 600})), 48);
    EXPECT_THAT([&] { load(file, {.label = "3,4"}); },
                testing::ThrowsMessage<Error>(HasSubstr("It has 3, 73")));
}

TEST_F(Scans, DoNotTakeNoiseOrARampForLabels) {
    std::mt19937 random(1);
    Values noisy{0};
    Values ramp{0};
    for (int i = 1; i < 200 * 6 * 6; ++i) {
        noisy.push_back((i % 200 < 100 ? 20.0 : 120.0) + static_cast<double>(random() % 9));
        ramp.push_back(std::floor(i % 200 / 4.0));
    }
    for (const Values& values : {noisy, ramp}) {
        const Voxels voxels =
            load(scratch.write("a.nrrd", nrrd_text("dimension: 3\nsizes: 200 6 6\n", values)));
        EXPECT_NEAR(solid_voxels(voxels), 3600, 150);
    }
}

TEST_F(Scans, HaveNamedSegmentsThatMayOverlap) {
    Values values;
    for (int i = 0; i < 64; ++i)
        values.insert(values.end(), {i < 32 ? 1.0 : 0, i >= 16 && i < 40 ? 1.0 : 0});
    const auto file = scratch.write(
        "a.seg.nrrd", nrrd_text("dimension: 4\nsizes: 2 4 4 4\nkinds: list domain domain "
                                "domain\nSegment0_Name:=Left femur\n"
                                "Segment0_Layer:=0\nSegment0_LabelValue:=1\nSegment1_Name:=Tumour, "
                                "core\nSegment1_Layer:=1\nSegment1_LabelValue:=1\n",
                                values));
    EXPECT_EQ(solid_voxels(load(file)), 40);
    EXPECT_THAT(said, HasSubstr("1 (Left femur), 2 (Tumour, core)"));
    EXPECT_EQ(solid_voxels(load(file, {.label = "left_femur"})), 32);
    EXPECT_EQ(solid_voxels(load(file, {.label = "Tumour, core"})), 24);
}

TEST_F(Scans, SayWhenTheyMayBeMirrored) {
    std::string nifti = nifti_bytes({8, 8, 6}, {500, 500, 500}, step_values(0, 1400, 1));
    load(scratch.write("a.nii", nifti));
    EXPECT_THAT(said, testing::Not(HasSubstr("mirror")));
    nifti[254] = 0;
    load(scratch.write("a.nii", nifti));
    EXPECT_THAT(said, HasSubstr("mirror"));
    nifti = nifti_bytes({8, 8, 6}, {-500, 500, 500}, step_values(0, 1400, 1));
    nifti[252] = 1;  // a qform of the other hand
    load(scratch.write("a.nii", nifti));
    EXPECT_THAT(said, HasSubstr("mirror"));
}

TEST_F(Scans, FollowImageJsCalibrationAndItsUnstatedSpacing) {
    const auto file = tiff(16, 1, pages_of<std::uint16_t>(step_values(100, 700, -1)),
                           "ImageJ=1\nunit=mm\ncf=0\nc0=-1200\nc1=2\n");
    expect_steps(load(file, {.threshold = 50}), {0.25, 0.25, 1});
    EXPECT_THAT(said, HasSubstr("from -1000 to 200"));
}

class DicomScans : public Scans {
protected:
    void SetUp() override {
        if (refusal(scratch.write("IM0", slice(0, 0))).find("without DICOM") != std::string::npos)
            GTEST_SKIP();
        std::filesystem::remove(scratch / "IM0");
    }

    static std::string slice(int z, double height, int shift = 0, DicomTags tags = {}) {
        tags[0x00200032] = fmt::format("0\\{}\\{}", 0.5 * shift, height);
        return dicom_bytes(8, step_values(0, 1400, 1, z, z + 1), tags);
    }
};

TEST_F(DicomScans, AreOrderedAndSpacedByPosition) {
    for (int z = 0; z < 6; ++z)
        scratch.write(fmt::format("IM{}", z * 5 % 6), slice(z, 2 * z - 7, 0, {{0x00180050, "9"}}));
    for (int z = 0; z < 2; ++z)
        scratch.write(fmt::format("other{}.dcm", z), slice(z, 3 * z, 0, {{0x0020000E, "1.2.4"}}));
    expect_steps(load(scratch / "", {.threshold = -300}), {0.25, 0.5, 2});
    EXPECT_THAT(said, testing::AllOf(HasSubstr("of 2 series"), HasSubstr("from -1000 to 400")));
    EXPECT_EQ(load(scratch / "other1.dcm").size().z, 6);
    std::filesystem::remove(scratch / "IM3");
    EXPECT_EQ(load(scratch / "").size().z, 12);
    EXPECT_THAT(said, HasSubstr("unevenly spaced"));
    std::filesystem::resize_file(scratch / "IM2", slice(0, 0).size() - 20);
    EXPECT_THAT(refusal(scratch / ""), testing::AllOf(HasSubstr("IM2: "), HasSubstr("damaged")));
}

TEST_F(DicomScans, ThatHaveASeriesForEachImageSaySo) {
    for (int z = 0; z < 4; ++z)
        scratch.write(fmt::format("IM{}", z),
                      slice(z, z, 0, {{0x0020000E, fmt::format("1.2.{}", z)}}));
    load(scratch / "");
    EXPECT_THAT(said, HasSubstr("each of its 4 images is a series of its own"));
}

TEST_F(DicomScans, AreRefusedIfThePixelsClaimGigabytes) {
    scratch.write("IM0", slice(0, 0));
    std::string bytes = slice(1, 1);
    const std::size_t length = bytes.rfind(std::string("\xE0\x7F\x10\0", 4)) + 4;
    bytes[length + 3] = '\x7F';
    scratch.write("IM1", bytes);
    EXPECT_THAT(refusal(scratch / ""), testing::AllOf(HasSubstr("IM1: "), HasSubstr("damaged")));
}

TEST_F(DicomScans, FollowATiltedGantry) {
    for (int z = 0; z < 4; ++z) scratch.write(fmt::format("IM{}", z), slice(0, z, z));
    const Voxels voxels = load(scratch / "");
    ASSERT_EQ(voxels.counts, (std::array{8, 11, 4}));
    for (int i = 0; i < 352; ++i) {
        const int y = i / 8 % 11 - i / 88;
        ASSERT_EQ(voxels.values[i] > 0, y >= 0 && in_steps(i % 8, y, 0)) << i;
    }
}

TEST_F(DicomScans, FollowFallingOffsetsAndLocations) {
    Values falling;
    for (int z = 5; z >= 0; --z) {
        std::ranges::copy(step_values(0, 1400, 1, z, z + 1), std::back_inserter(falling));
        scratch.write(fmt::format("IM{}", z), dicom_bytes(8, step_values(0, 1400, 1, z, z + 1),
                                                          {{0x00200013, std::to_string(9 - z)},
                                                           {0x00201041, std::to_string(2 * z)}}));
    }
    expect_steps(load(scratch / ""), {0.25, 0.5, 2});
    const std::string frames = dicom_bytes(
        8, falling,
        {{0x00280008, "6"}, {0x00200032, R"(0\0\9)"}, {0x3004000C, R"(0\-2\-4\-6\-8\-10)"}});
    expect_steps(load(scratch.write("a.dcm", frames)), {0.25, 0.5, 2});
}

TEST_F(DicomScans, MayBeNegativesUnderAnIndex) {
    scratch.write("DIRFILE", slice(0, 0, 0, {{0x0020000E, "1.2.9"}}));
    std::filesystem::create_directory(scratch / "S1");
    for (int z = 0; z < 6; ++z) {
        scratch.write(
            fmt::format("S1/I{}", z),
            dicom_bytes(8, step_values(1400, 0, 1, z, z + 1),
                        {{0x00280004, "MONOCHROME1"}, {0x00200032, fmt::format("0\\0\\{}", z)}}));
    }
    expect_steps(load(scratch / ""), {0.25, 0.5, 1});
}

TEST_F(DicomScans, MayBeSegmentsOfOneBitWithEmptyPlanesLeftOut) {
    const auto number = [](double value) { return bytes_as<std::uint16_t>({value}); };
    const auto frame = [&](int segment, int z) {
        return dicom_item({{0x00209113, dicom_item({{0x00200032, fmt::format("0\\0\\{}", z)}})},
                           {0x0062000A, dicom_item({{0x0062000B, number(segment)}})}});
    };
    // Frames of 9 bits: all of them, then the first 3, then all again.
    const auto file = scratch.write(
        "a.dcm",
        dicom_bytes(3, {},
                    {{0x00280008, "3"},
                     {0x00180088, "2"},
                     {0x00280100, number(1)},
                     {0x00280101, number(1)},
                     {0x00281052, "0"},
                     {0x00620002, dicom_item({{0x00620004, number(1)}, {0x00620005, "rib"}}) +
                                      dicom_item({{0x00620004, number(2)}, {0x00620005, "pin"}})},
                     {0x52009230, frame(1, 0) + frame(2, 0) + frame(1, 6)},
                     {0x7FE00010, "\xFF\x0F\xFC\x07"}}));
    EXPECT_EQ(load(file).size().z, 8);
    EXPECT_EQ(solid_voxels(load(file)), 18);
    EXPECT_EQ(solid_voxels(load(file, {.label = "pin"})), 3);
}

TEST_F(DicomScans, MayBeDeflated) {
    const auto element = [](double group, double tag, const std::string& type,
                            const std::string& value) {
        const auto size = static_cast<double>(value.size());
        return bytes_as<std::uint16_t>({group, tag}) + type +
               (type == "OW" ? bytes_as<std::uint16_t>({0, size, 0})
                             : bytes_as<std::uint16_t>({size})) +
               value;
    };
    std::string set = element(8, 0x16, "UI", std::string("1.2.840.10008.5.1.4.1.1.2.1") + '\0') +
                      element(0x28, 4, "CS", "MONOCHROME2 ") + element(0x28, 8, "IS", "6 ");
    for (const auto& [tag, value] :
         {std::pair(0x10, 8.0), {0x11, 8}, {0x100, 16}, {0x101, 16}, {0x102, 15}, {0x103, 0}})
        set += element(0x28, tag, "US", bytes_as<std::uint16_t>({value}));
    set += element(0x7FE0, 0x10, "OW", bytes_as<std::uint16_t>(step_values(0, 1400, 1)));
    // One stored block is a valid deflated stream.
    const auto size = static_cast<double>(set.size());
    const std::string syntax = element(2, 0x10, "UI", "1.2.840.10008.1.2.1.99");
    const std::string head =
        std::string(128, '\0') + "DICM" +
        element(2, 0, "UL", bytes_as<std::uint32_t>({static_cast<double>(syntax.size())})) + syntax;
    expect_steps(load(scratch.write(
                     "a.dcm", head + '\1' + bytes_as<std::uint16_t>({size, 65535 - size}) + set)),
                 {1, 1, 1});
}

TEST_F(DicomScans, MayBeFramesOfOneFile) {
    std::string frames;
    for (int z = 0; z < 6; ++z)
        frames +=
            dicom_item({{0x00209113, dicom_item({{0x00200032, fmt::format("0\\0\\{}", 3 * z)}})}});
    expect_steps(
        load(scratch.write("a.dcm", dicom_bytes(8, step_values(0, 1400, 1),
                                                {{0x00280008, "6"}, {0x52009230, frames}}))),
        {0.25, 0.5, 3});
}

}  // namespace
}  // namespace porepath
