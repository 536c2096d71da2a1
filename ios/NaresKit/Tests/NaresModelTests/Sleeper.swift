import Foundation

/// Synthetic cannula sound, in blocks of one breath: a faint hiss in, a louder rumble out, and the wave.
enum Sleeper {
    static let rateHz = 8000
    static let breathSeconds = 4

    private static let breaths = (1...7).map { block(seed: $0, depth: 0.94 + 0.02 * Float($0)) }
    private static let pauses = (8...12).map { block(seed: $0, depth: 0) }

    static func breathing(seconds: Int) -> [[Float]] {
        (0..<seconds / breathSeconds).map { breaths[$0 % breaths.count] }
    }

    static func still(seconds: Int) -> [[Float]] {
        (0..<seconds / breathSeconds).map { pauses[$0 % pauses.count] }
    }

    private static func block(seed: UInt32, depth: Float) -> [Float] {
        var state = seed &* 2_654_435_761
        func noise() -> Float {
            state = state &* 1_664_525 &+ 1_013_904_223
            return Float(state >> 8) / Float(1 << 23) - 1
        }
        var rumble: Float = 0
        return (0..<rateHz * breathSeconds).map { index in
            let timeSeconds = Float(index) / Float(rateHz)
            let flow = timeSeconds < 3.4 ? depth * sin(.pi * timeSeconds / 1.7) : 0
            rumble += 0.2 * (noise() - rumble)
            let voice = flow > 0 ? 0.002 * noise() : 0.02 * rumble
            // A microphone passes the slope of the pressure, which is the flow squared.
            let wave = 0.005 * depth * abs(flow) * cos(.pi * timeSeconds / 1.7)
            return flow * flow * voice + wave + 0.0001 * noise()
        }
    }
}
