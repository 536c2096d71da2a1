import NaresCore
import XCTest

@testable import NaresModel

/// The view models and the real core, with the test playing iOS and the user.
@MainActor
final class Rig {
    private struct Stuck: Error {
        let screen: String
    }

    let session = FakeSession()
    let microphone = FakeMicrophone()
    let device = FakeDevice()
    let files = TemporaryFiles()
    let model: AppModel

    init() async throws {
        model = try AppModel(session: session, microphone: microphone, device: device, files: files)
        let phone = Phone(
            model: "iPhone14,2", width: 390, height: 844, pixelsPerUnit: 3, ppi: nil, rotation: .portDown,
            reportedMicrophoneMm: [])
        await send(.measured(phone: phone, chartWidth: 350, chartText: 12))
    }

    deinit {
        try? FileManager.default.removeItem(at: files.root)
    }

    static func atHome() async throws -> Rig {
        let rig = try await Rig()
        try await rig.press("accept", "skip", reaching: "home")
        return rig
    }

    static func atNight() async throws -> Rig {
        let rig = try await atHome()
        try await rig.press("record", "confirm", "start", reaching: "night")
        return rig
    }

    /// Everything on the screen but its charts.
    var text: String {
        (model.screen?.items ?? []).map { if case .chart = $0 { "chart" } else { "\($0)" } }.joined(separator: "\n")
    }

    /// Twice, because a request's answer changes the screen again.
    func settle() async {
        for _ in 0..<2 {
            model.journey.settle()
            await model.poll()
        }
    }

    func send(_ input: Input) async {
        model.send(input)
        await settle()
    }

    func press(_ ids: String..., reaching page: String) async throws {
        for id in ids { await send(.pressed(id: id)) }
        guard model.screen?.page == page else { throw Stuck(screen: "\(ids) did not reach \(page): \(text)") }
    }

    func wait(until isDone: () -> Bool) async throws {
        for _ in 0..<1500 {
            await settle()
            if isDone() { return }
            try await Task.sleep(for: .milliseconds(20))
        }
        throw Stuck(screen: text)
    }

    func tick(seconds: Int) {
        for _ in 0..<seconds { model.capture.tick() }
    }
}
