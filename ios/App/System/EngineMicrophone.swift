import AVFAudio
import NaresModel

@MainActor
final class EngineMicrophone: Microphone {
    private struct NoInput: Error {}

    private var engine: AVAudioEngine?

    var isRunning: Bool { engine?.isRunning == true }

    func start(deliver: @escaping SoundHandler) throws {
        // A new engine each time: an old one keeps a stale format, and is dead after the audio server restarts.
        let engine = AVAudioEngine()
        let hardware = engine.inputNode.inputFormat(forBus: 0)
        // A tap on an absent input raises an exception that Swift cannot catch.
        guard hardware.sampleRate > 0, hardware.channelCount > 0 else { throw NoInput() }
        let tenthOfSecondFrames = AVAudioFrameCount(hardware.sampleRate / 10)
        engine.inputNode.installTap(onBus: 0, bufferSize: tenthOfSecondFrames, format: nil) { @Sendable buffer, _ in
            guard let channel = buffer.floatChannelData?[0] else { return }
            let samples = UnsafeBufferPointer(start: channel, count: Int(buffer.frameLength))
            deliver(Array(samples), buffer.format.sampleRate)
        }
        try engine.start()
        self.engine = engine
    }

    func stop() {
        engine?.stop()
        engine = nil
    }
}
