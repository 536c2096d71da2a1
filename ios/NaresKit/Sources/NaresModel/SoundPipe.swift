import Foundation
import NaresCore

/// Carries sound from the microphone's thread into the core, and notes that some arrived.
final class SoundPipe: @unchecked Sendable {
    private let journey: Journey
    private let lock = NSLock()
    private var arrived = false

    init(journey: Journey) {
        self.journey = journey
    }

    func push(_ samples: [Float], rateHz: Double) {
        // Sound that the core refuses counts as none, so the watchdog reopens the input.
        guard !samples.isEmpty, let wholeHz = UInt32(exactly: rateHz.rounded()),
            (try? journey.pushSound(pcm: Self.pcm(samples), rateHz: wholeHz)) != nil
        else { return }
        lock.withLock { arrived = true }
    }

    /// Whether any sound arrived since the last call.
    func takeArrival() -> Bool {
        lock.withLock {
            defer { arrived = false }
            return arrived
        }
    }

    /// 16-bit little-endian. A float input can exceed full scale, and converting that unclamped would trap.
    static func pcm(_ samples: [Float]) -> Data {
        let words = samples.map { $0.isNaN ? 0 : Int16(min(max(($0 * 32768).rounded(), -32768), 32767)).littleEndian }
        return words.withUnsafeBytes { Data($0) }
    }
}
