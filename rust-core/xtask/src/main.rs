//! `cargo xtask bindings|android|ios`: the core's library and its bindings, under `target/`.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use anyhow::{Context, Result, bail, ensure};
use uniffi_bindgen::bindings::{GenerateOptions, TargetLanguage, generate};

const ANDROID_TARGETS: [&str; 3] = [
    "aarch64-linux-android",
    "armv7-linux-androideabi",
    "x86_64-linux-android",
];
const IOS_TARGETS: [&str; 2] = ["aarch64-apple-ios", "aarch64-apple-ios-sim"];
/// Phones with 16 KB pages refuse a library aligned to 4 KB, which NDKs before r28 make by default.
const PAGE_SIZE_FLAG: &str = "-Clink-arg=-Wl,-z,max-page-size=16384";

fn main() -> ExitCode {
    let result = std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
        .map_err(Into::into)
        .and_then(|()| match std::env::args().nth(1).as_deref() {
            Some("bindings") => bindings(),
            Some("android") => android(),
            Some("ios") => ios(),
            _ => bail!("Usage: cargo xtask bindings|android|ios"),
        });
    result
        .inspect_err(|error| eprintln!("{error:#}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn command(line: &str) -> Command {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words).env("CARGO_TARGET_DIR", "target");
    command
}

fn run(command: &mut Command) -> Result<()> {
    ensure!(
        command
            .status()
            .with_context(|| format!("{command:?} did not start"))?
            .success(),
        "{command:?} failed"
    );
    Ok(())
}

/// What a command prints, if it is there and succeeds.
fn answer(line: &str) -> Option<String> {
    let output = command(line).stderr(Stdio::null()).output().ok()?;
    output
        .status
        .success()
        .then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Names all that is missing at once.
fn require(targets: &[&str], tools: &[(bool, &str)]) -> Result<()> {
    let installed = answer("rustup target list --installed").unwrap_or_default();
    let absent: Vec<&str> = targets
        .iter()
        .copied()
        .filter(|target| !installed.lines().any(|line| line == *target))
        .collect();
    let mut missing: Vec<String> = tools
        .iter()
        .filter(|tool| !tool.0)
        .map(|tool| tool.1.to_owned())
        .collect();
    missing.extend(
        (!absent.is_empty())
            .then(|| format!("Rust targets: rustup target add {}", absent.join(" "))),
    );
    ensure!(
        missing.is_empty(),
        "This build needs what is not here:\n  {}",
        missing.join("\n  ")
    );
    Ok(())
}

/// Builds the library for this machine, and writes the bindings that it describes, which are the same on every one.
fn write_bindings(language: TargetLanguage, folder: &str) -> Result<PathBuf> {
    run(&mut command(
        "cargo build --locked --package nares-app --package nares",
    ))?;
    let library = format!(
        "target/debug/{}nares_app{}",
        std::env::consts::DLL_PREFIX,
        std::env::consts::DLL_SUFFIX
    );
    let (source, out_dir, config_override) = (
        library.as_str().into(),
        folder.into(),
        Some("uniffi.toml".into()),
    );
    generate(GenerateOptions {
        languages: vec![language],
        source,
        out_dir,
        config_override,
        metadata_no_deps: true,
        ..Default::default()
    })?;
    Ok(library.into())
}

/// For the tests that run the shells on this machine.
fn bindings() -> Result<()> {
    write_bindings(TargetLanguage::Kotlin, "target/bindings/kotlin")?;
    let library = write_bindings(TargetLanguage::Swift, "target/bindings/swift")?;
    let copy = Path::new("target/bindings/lib").join(library.file_name().unwrap_or_default());
    std::fs::create_dir_all("target/bindings/lib")?;
    // Overwriting in place would crash a test that has it loaded.
    let _ = std::fs::remove_file(&copy);
    Ok(std::fs::copy(library, copy).map(drop)?)
}

fn android() -> Result<()> {
    let folder = |name: &str| std::env::var_os(name).map(PathBuf::from);
    let ndks = [
        folder("ANDROID_NDK_HOME"),
        folder("ANDROID_NDK_ROOT"),
        folder("ANDROID_HOME").map(|sdk| sdk.join("ndk")),
    ];
    let tools = [
        (
            ndks.iter().flatten().any(|ndk| ndk.is_dir()),
            "The Android NDK: install it and set ANDROID_NDK_HOME",
        ),
        (
            answer("cargo ndk --version").is_some(),
            "cargo-ndk: cargo install cargo-ndk",
        ),
    ];
    require(&ANDROID_TARGETS, &tools)?;
    let targets = ANDROID_TARGETS.join(" --target ");
    let line = format!(
        "cargo ndk --target {targets} --platform 26 --output-dir target/android/jniLibs build --locked --profile phone --package nares-app"
    );
    run(command(&line).env("RUSTFLAGS", PAGE_SIZE_FLAG))?;
    write_bindings(TargetLanguage::Kotlin, "target/android/kotlin").map(drop)
}

fn ios() -> Result<()> {
    require(
        &IOS_TARGETS,
        &[(
            answer("xcrun --sdk iphoneos --show-sdk-path").is_some(),
            "Xcode with the iOS SDK, on a Mac",
        )],
    )?;
    write_bindings(TargetLanguage::Swift, "target/ios/swift")?;
    std::fs::create_dir_all("target/ios/headers")?;
    std::fs::copy(
        "target/ios/swift/NaresFFI.h",
        "target/ios/headers/NaresFFI.h",
    )?;
    std::fs::copy(
        "target/ios/swift/NaresFFI.modulemap",
        "target/ios/headers/module.modulemap",
    )?;
    let mut bundle =
        command("xcodebuild -create-xcframework -output target/ios/NaresFFI.xcframework");
    for target in IOS_TARGETS {
        let line = format!(
            "cargo rustc --locked --profile phone --package nares-app --lib --crate-type staticlib --target {target}"
        );
        run(command(&line).env("IPHONEOS_DEPLOYMENT_TARGET", "16.0"))?;
        bundle.args([
            "-library",
            &format!("target/{target}/phone/libnares_app.a"),
            "-headers",
            "target/ios/headers",
        ]);
    }
    let _ = std::fs::remove_dir_all("target/ios/NaresFFI.xcframework");
    run(&mut bundle)
}
