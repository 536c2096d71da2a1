import Foundation
import NaresModel

struct AppFiles: Files {
    let dataFolder = URL.applicationSupportDirectory.appendingPathComponent("Nares")
    let scratchFolder = URL.temporaryDirectory.appendingPathComponent("Nares")

    init() throws {
        // Files inherit this class. A stricter one would refuse the night's writes once the phone locks.
        try FileManager.default.createDirectory(
            at: dataFolder, withIntermediateDirectories: true,
            attributes: [.protectionKey: FileProtectionType.completeUntilFirstUserAuthentication])
        var values = URLResourceValues()
        values.isExcludedFromBackup = true
        var folder = dataFolder
        try folder.setResourceValues(values)
    }

    func copyPicked(_ source: URL, to destination: URL) throws {
        let scoped = source.startAccessingSecurityScopedResource()
        defer { if scoped { source.stopAccessingSecurityScopedResource() } }
        var refusal: NSError?
        var copied: Result<Void, Error> = .success(())
        // A coordinated read fetches a file that is still in a cloud drive.
        NSFileCoordinator().coordinate(readingItemAt: source, options: [], error: &refusal) { readable in
            copied = Result { try FileManager.default.copyItem(at: readable, to: destination) }
        }
        if let refusal { throw refusal }
        try copied.get()
    }
}
