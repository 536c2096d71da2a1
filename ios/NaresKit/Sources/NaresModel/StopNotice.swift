/// Makes sure that the user hears of a night that has stopped.
///
/// iOS may suspend the app during an interruption, and a suspended app can post nothing. So a notice is always
/// scheduled a few minutes ahead, and is put off again for as long as sound arrives.
@MainActor
final class StopNotice {
    static let noticeSeconds = 180
    static let renewalSeconds = 60

    private let background: Background
    private var sinceRenewalSeconds = 0

    init(background: Background) {
        self.background = background
        // The core tells the story of a night that was cut off.
        background.cancelNotice()
    }

    func begin() {
        sinceRenewalSeconds = 0
        background.scheduleNotice(afterSeconds: Self.noticeSeconds)
    }

    func heardASecond() {
        sinceRenewalSeconds += 1
        if sinceRenewalSeconds >= Self.renewalSeconds { begin() }
    }

    func end() {
        background.cancelNotice()
    }
}
