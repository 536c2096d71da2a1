import NaresModel
import UIKit
import UserNotifications

@MainActor
final class SystemBackground: Background {
    private static let noticeId = "night-stopped"

    private let center = UNUserNotificationCenter.current()
    private var task = UIBackgroundTaskIdentifier.invalid

    func requestPermission() async {
        _ = try? await center.requestAuthorization(options: [.alert])
    }

    func scheduleNotice(afterSeconds: Int) {
        // One that an interruption let through is untrue once sound arrives again.
        center.removeDeliveredNotifications(withIdentifiers: [Self.noticeId])
        // No sound, since it must not wake the sleeper.
        let content = UNMutableNotificationContent()
        content.title = String(localized: "stopped.title")
        content.body = String(localized: "stopped.body")
        let trigger = UNTimeIntervalNotificationTrigger(timeInterval: TimeInterval(afterSeconds), repeats: false)
        // A request replaces the pending one of the same identifier.
        center.add(UNNotificationRequest(identifier: Self.noticeId, content: content, trigger: trigger))
    }

    func cancelNotice() {
        center.removePendingNotificationRequests(withIdentifiers: [Self.noticeId])
        center.removeDeliveredNotifications(withIdentifiers: [Self.noticeId])
    }

    func delaySuspension(_ delays: Bool) {
        if delays, task == .invalid {
            task = UIApplication.shared.beginBackgroundTask(withName: "night") { [weak self] in
                self?.delaySuspension(false)
            }
        } else if !delays, task != .invalid {
            UIApplication.shared.endBackgroundTask(task)
            task = .invalid
        }
    }
}
