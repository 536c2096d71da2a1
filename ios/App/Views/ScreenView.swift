import NaresCore
import SwiftUI
import UIKit

/// One scrolling column of items, with the clip's icon over it.
struct ScreenView: View {
    let screen: Screen
    let send: (Input) -> Void

    private var palette: Palette { Palette(dim: screen.dim) }

    var body: some View {
        ZStack {
            palette.background.ignoresSafeArea()
            // A new page starts at the top with fresh fields; the same page keeps both.
            ScrollView { column }.scrollDismissesKeyboard(.interactively).id(screen.page)
            if let icon = screen.icon {
                ClipIconView(icon: icon, color: palette.accent, send: send)
            }
        }
        .foregroundStyle(palette.text)
        .tint(palette.accent)
        .statusBarHidden(screen.dim)
        .persistentSystemOverlays(screen.dim ? .hidden : .automatic)
        // The icon lies where the swipe to the home screen starts.
        .defersSystemGestures(on: screen.icon == nil ? [] : .bottom)
        .accessibilityAction(.escape) { if screen.back != nil { send(.back) } }
        .onChange(of: screen.page) { UIAccessibility.post(notification: .screenChanged, argument: nil) }
    }

    private var column: some View {
        VStack(alignment: .leading, spacing: 16) {
            if let back = screen.back {
                Button(action: { send(.back) }, label: { Label(back, systemImage: "chevron.backward") })
                    .frame(minHeight: 44)
            }
            Text(screen.title).font(.largeTitle.bold()).accessibilityAddTraits(.isHeader)
            ForEach(Array(screen.items.enumerated()), id: \.offset) { entry in
                ItemView(item: entry.element, palette: palette, send: send)
            }
        }
        .frame(maxWidth: .infinity, alignment: .leading)
        .padding(Palette.marginPt)
        // Lets the last button scroll clear of the icon and the clip.
        .padding(.bottom, screen.icon == nil ? 0 : 120)
    }
}
