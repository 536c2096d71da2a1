import SwiftUI

/// One option a row, so that the largest text sizes fit.
struct ChoiceView: View {
    let label: String
    let options: [String]
    let picked: UInt32?
    let pick: (UInt32) -> Void

    var body: some View {
        VStack(alignment: .leading, spacing: 0) {
            Text(label).font(.headline)
            ForEach(Array(options.enumerated()), id: \.offset) { entry in
                row(entry.element, index: UInt32(entry.offset))
            }
        }
        .accessibilityElement(children: .contain)
        .accessibilityLabel(label)
    }

    private func row(_ option: String, index: UInt32) -> some View {
        Button {
            pick(index)
        } label: {
            Label(option, systemImage: picked == index ? "checkmark.circle.fill" : "circle")
                .frame(maxWidth: .infinity, minHeight: 44, alignment: .leading)
                .contentShape(Rectangle())
        }
        .accessibilityAddTraits(picked == index ? .isSelected : [])
    }
}
