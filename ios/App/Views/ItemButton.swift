import NaresCore
import SwiftUI

struct ItemButton: View {
    let label: String
    let detail: String
    let kind: ButtonKind
    let palette: Palette
    let act: () -> Void
    @State private var isHeld = false

    var body: some View {
        if kind == .hold {
            face.opacity(isHeld ? 0.5 : 1)
                .onLongPressGesture(
                    minimumDuration: 2, maximumDistance: 40, perform: act, onPressingChanged: { isHeld = $0 }
                )
                .accessibilityElement(children: .combine)
                .accessibilityAddTraits(.isButton)
                .accessibilityAction { act() }
        } else {
            Button(action: act) { face }.buttonStyle(.plain)
        }
    }

    private var face: some View {
        VStack(spacing: 4) {
            Text(label).font(.headline)
            if !detail.isEmpty { Text(detail).font(.subheadline) }
        }
        .multilineTextAlignment(.center)
        .padding(12)
        .frame(maxWidth: .infinity, minHeight: 52)
        .foregroundStyle(kind == .primary ? .black : palette.color(of: kind == .danger ? Ink.strong : Ink.text))
        .background(palette.color(of: kind == .primary ? Ink.trace : Ink.grid), in: RoundedRectangle(cornerRadius: 12))
        .contentShape(Rectangle())
    }
}
