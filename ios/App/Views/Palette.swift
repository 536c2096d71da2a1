import NaresCore
import SwiftUI

/// The dark theme, and its faint red form for the night.
struct Palette {
    static let marginPt: CGFloat = 20

    let dim: Bool

    var background: Color { dim ? .black : Color(red: 0.06, green: 0.08, blue: 0.10) }
    var text: Color { color(of: Ink.text) }
    var faint: Color { color(of: Ink.faint) }
    var accent: Color { color(of: Ink.trace) }

    func color(of ink: Ink) -> Color {
        if dim { return Color(red: ink == .grid ? 0.15 : 0.70, green: 0.08, blue: 0.05) }
        switch ink {
        case .text: return Color(white: 0.93)
        case .faint: return Color(white: 0.68)
        case .grid: return Color(white: 0.20)
        case .trace: return Color(red: 0.49, green: 0.75, blue: 0.96)
        case .strong: return Color(red: 1.00, green: 0.48, blue: 0.44)
        case .medium: return Color(red: 0.96, green: 0.74, blue: 0.35)
        case .soft: return Color(red: 0.45, green: 0.66, blue: 0.69)
        }
    }

    func color(of tone: Tone) -> Color {
        switch tone {
        case .calm: color(of: Ink.soft)
        case .concern: color(of: Ink.strong)
        case .unknown: color(of: Ink.faint)
        }
    }
}
