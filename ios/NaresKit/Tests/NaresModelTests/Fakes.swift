import Foundation
import NaresModel

struct Refused: Error {}

@MainActor
final class FakeSession: AudioSession {
    enum Category { case unset, playback, measurement, processed }

    var onEvent: (@MainActor (AudioEvent) -> Void)?
    var usesBuiltInMicrophone = false
    var permits = true
    /// As during a call.
    var isBusy = false
    var category = Category.unset

    func requestPermission() async -> Bool { permits }

    func activateForRecording(unprocessed: Bool) throws {
        if isBusy { throw Refused() }
        category = unprocessed ? .measurement : .processed
        usesBuiltInMicrophone = true
    }

    func pinBuiltInMicrophone() throws {
        if isBusy { throw Refused() }
        usesBuiltInMicrophone = true
    }

    func prepareForPlayback() { category = .playback }
}

@MainActor
final class FakeMicrophone: Microphone {
    private var deliver: SoundHandler?
    private(set) var starts = 0

    var isRunning: Bool { deliver != nil }

    func start(deliver: @escaping SoundHandler) {
        self.deliver = deliver
        starts += 1
    }

    func stop() { deliver = nil }

    func hear(_ blocks: [[Float]]) {
        for block in blocks { deliver?(block, Double(Sleeper.rateHz)) }
    }
}

@MainActor
final class FakeDevice: Device {
    let system = "iOS 26.1"
    var timeZone = TimeZone.gmt
    var battery: (pct: UInt32, isPluggedIn: Bool)? = (80, true)
    private(set) var isDim = false
    private(set) var keepsAwake = false
    private(set) var openedSettings = false

    func setDisplay(dim: Bool, keepAwake: Bool) { (isDim, keepsAwake) = (dim, keepAwake) }
    func openSettings() { openedSettings = true }
}

@MainActor
final class FakeBackground: Background {
    private(set) var wasAsked = false
    private(set) var delaysSuspension = false
    private(set) var hasPosted = false
    private(set) var dueSeconds: Int?

    func requestPermission() async { wasAsked = true }
    func scheduleNotice(afterSeconds: Int) { dueSeconds = afterSeconds }
    func cancelNotice() { dueSeconds = nil }
    func delaySuspension(_ delays: Bool) { delaysSuspension = delays }

    /// The system's clock, which runs while the app is suspended too.
    func pass(seconds: Int) {
        guard let dueSeconds else { return }
        self.dueSeconds = dueSeconds - seconds
        if dueSeconds <= seconds { hasPosted = true }
    }
}

struct TemporaryFiles: Files {
    let root = FileManager.default.temporaryDirectory.appendingPathComponent("nares-\(UUID())")

    var dataFolder: URL { root.appendingPathComponent("data") }
    var scratchFolder: URL { root.appendingPathComponent("scratch") }

    func copyPicked(_ source: URL, to destination: URL) throws {
        if Thread.isMainThread { throw Refused() }
        try FileManager.default.copyItem(at: source, to: destination)
    }
}
