import NaresCore
import SwiftUI

/// The ring that the clip lines up with. It ignores the safe area, because its position is on the whole screen.
struct ClipIconView: View {
    /// About a millimetre.
    private static let stepPt = 6.0

    let icon: ClipIcon
    let color: Color
    let send: (Input) -> Void
    @GestureState private var finger: CGPoint?

    var body: some View {
        Circle()
            .strokeBorder(color, lineWidth: 4)
            .frame(width: CGFloat(icon.diameter), height: CGFloat(icon.diameter))
            .padding(16)
            .contentShape(Circle())
            .gesture(drag)
            .accessibilityElement()
            .accessibilityLabel(icon.label)
            .accessibilityAction(named: Text("icon.left")) { send(.iconMoved(x: icon.x - Self.stepPt, y: icon.y)) }
            .accessibilityAction(named: Text("icon.right")) { send(.iconMoved(x: icon.x + Self.stepPt, y: icon.y)) }
            .position(finger ?? CGPoint(x: icon.x, y: icon.y))
            .ignoresSafeArea()
            // A right-to-left language would mirror the position, but not the microphone.
            .environment(\.layoutDirection, .leftToRight)
    }

    private var drag: some Gesture {
        DragGesture(coordinateSpace: .global)
            .updating($finger) { value, finger, _ in finger = value.location }
            .onChanged { send(.iconMoved(x: Double($0.location.x), y: Double($0.location.y))) }
    }
}
