import NaresCore
import os

/// Writes the core's log to the unified log. Its lines hold nothing private, so they are not redacted.
final class SystemLog: LogSink {
    private let logger = Logger(subsystem: "org.nares.app", category: "core")

    func write(level: LogLevel, line: String) {
        switch level {
        case .warning:
            logger.error("\(line, privacy: .public)")
        case .info:
            logger.notice("\(line, privacy: .public)")
        }
    }
}
