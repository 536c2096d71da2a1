import NaresCore
import SwiftUI

struct ChartView: View {
    let drawing: Drawing
    let palette: Palette

    var body: some View {
        Canvas { context, _ in
            for shape in drawing.shapes { draw(shape, in: context) }
        }
        .frame(width: CGFloat(drawing.width), height: CGFloat(drawing.height))
        .accessibilityElement()
        .accessibilityLabel(drawing.description)
        .accessibilityAddTraits(.isImage)
    }

    private func draw(_ shape: ChartShape, in context: GraphicsContext) {
        switch shape {
        case .bar(let x, let y, let width, let height, let ink):
            let box = CGRect(origin: point(x, y), size: CGSize(width: CGFloat(width), height: CGFloat(height)))
            context.fill(Path(box), with: .color(palette.color(of: ink)))
        case .line(let points, let thickness, let ink):
            var path = Path()
            path.addLines(stride(from: 0, to: points.count - 1, by: 2).map { point(points[$0], points[$0 + 1]) })
            let style = StrokeStyle(lineWidth: CGFloat(thickness), lineJoin: .round)
            context.stroke(path, with: .color(palette.color(of: ink)), style: style)
        case .label(let x, let y, let text, let size, let bold, let anchor, let ink):
            var label = context.resolve(Text(text).font(.system(size: CGFloat(size), weight: bold ? .bold : .regular)))
            label.shading = .color(palette.color(of: ink))
            // The core gives the baseline, and a canvas places text by its box.
            let baselinePt = label.firstBaseline(in: CGSize(width: 10_000, height: 10_000))
            let across: CGFloat = anchor == .start ? 0 : anchor == .middle ? 0.5 : 1
            context.draw(label, at: point(x, y - Float(baselinePt)), anchor: UnitPoint(x: across, y: 0))
        }
    }

    private func point(_ x: Float, _ y: Float) -> CGPoint {
        CGPoint(x: CGFloat(x), y: CGFloat(y))
    }
}
