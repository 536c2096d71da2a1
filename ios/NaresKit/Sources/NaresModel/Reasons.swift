import Foundation
import NaresCore

/// One sentence for the user. The bindings' own description of an error is a debug dump.
public func reason(for error: Error) -> String {
    guard let error = error as? JourneyError else { return error.localizedDescription }
    switch error {
    case .BadInput(let reason), .Audio(let reason), .Storage(let reason), .NewerVersion(let reason), .Fault(let reason):
        return reason
    }
}
