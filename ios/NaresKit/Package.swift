// swift-tools-version: 5.10
import PackageDescription

// The tests link the host's build of the core; the app links the one for iOS.
let ffi: Target =
    Context.environment["NARES_HOST_LIBRARY"] == nil
    ? .binaryTarget(name: "NaresFFI", path: "Generated/NaresFFI.xcframework")
    : .systemLibrary(name: "NaresFFI", path: "Generated/NaresFFI")

let package = Package(
    name: "NaresKit",
    platforms: [.iOS(.v17), .macOS(.v14)],
    products: [.library(name: "NaresKit", targets: ["NaresCore", "NaresModel"])],
    targets: [
        ffi,
        .target(name: "NaresCore", dependencies: ["NaresFFI"], path: "Generated/NaresCore"),
        .target(name: "NaresModel", dependencies: ["NaresCore"]),
        .testTarget(name: "NaresModelTests", dependencies: ["NaresCore", "NaresModel"]),
    ]
)
