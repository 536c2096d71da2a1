package org.nares.app

import android.content.Context
import android.content.res.ColorStateList
import android.os.Build
import android.text.Editable
import android.text.InputType
import android.text.TextWatcher
import android.view.Gravity
import android.view.View
import android.view.inputmethod.EditorInfo
import android.widget.EditText
import android.widget.LinearLayout
import android.widget.LinearLayout.LayoutParams
import android.widget.ProgressBar
import android.widget.RadioButton
import android.widget.RadioGroup
import org.nares.core.Figure
import org.nares.core.Input
import org.nares.core.Item
import org.nares.core.TextRole

private const val METER_STEPS = 100

/** The view of one item, and the way to bring it up to date. */
class Row(val view: View, private val update: (Item) -> Unit) {
    private var shown: Item? = null

    fun show(item: Item) {
        if (item != shown) update(item)
        shown = item
    }
}

/** Equal for two items if one's row can show the other. */
fun Item.rowKind(): Any = when (this) {
    is Item.Words -> role
    is Item.Button -> id to kind
    is Item.Choice -> id to options
    is Item.Field -> id
    else -> javaClass
}

/** Makes the row for each kind of item. */
class Rows(private val context: Context, private val palette: Palette, private val send: (Input) -> Unit) {
    fun create(item: Item): Row = when (item) {
        is Item.Words -> words(item.role)
        is Item.Outcome -> outcome()
        is Item.Figures -> figures()
        is Item.Chart -> ChartView(context, palette).let { view -> row<Item.Chart>(view) { view.show(it.drawing) } }
        is Item.Meter -> meter()
        is Item.Button -> button(item)
        is Item.Choice -> choice(item)
        is Item.Field -> field(item)
    }

    private inline fun <reified T : Item> row(view: View, crossinline update: (T) -> Unit) = Row(view) { update(it as T) }

    private fun words(role: TextRole): Row {
        val view = when (role) {
            TextRole.BODY -> context.label(BODY_SP, palette.text)
            TextRole.NOTE -> context.label(NOTE_SP, palette.faint)
            TextRole.WARNING -> context.label(BODY_SP, palette.warning, bold = true)
            TextRole.PROMPT, TextRole.COUNTER -> context.label(26f, palette.text)
        }
        if (role == TextRole.PROMPT || role == TextRole.WARNING) view.accessibilityLiveRegion = View.ACCESSIBILITY_LIVE_REGION_POLITE
        return row<Item.Words>(view) { view.say(it.text) }
    }

    private fun outcome(): Row {
        val headline = context.heading(HEADING_SP, palette.text).apply { setPadding(0, 0, 0, context.px(6)) }
        val text = context.label(BODY_SP, palette.text)
        val box = context.column(headline, text).apply { context.px(16).let { setPadding(it, it, it, it) } }
        return row<Item.Outcome>(box) {
            box.background = context.rounded(palette.of(it.tone))
            headline.say(it.headline)
            text.say(it.text)
        }
    }

    private fun figures(): Row {
        val title = context.heading(HEADING_SP, palette.text)
        val table = context.column()
        val meaning = context.label(NOTE_SP, palette.faint)
        return row<Item.Figures>(context.column(title, table, meaning)) { item ->
            title.say(item.section.title)
            table.removeAllViews()
            item.section.figures.forEach { table.addView(figure(it)) }
            meaning.say(item.section.meaning)
        }
    }

    private fun figure(figure: Figure) = LinearLayout(context).apply {
        val value = context.label(BODY_SP, palette.text).apply { gravity = Gravity.END }
        addView(context.label(BODY_SP, palette.faint).apply { say(figure.label) }, LayoutParams(0, LayoutParams.WRAP_CONTENT, 4f))
        addView(value.apply { say(figure.value) }, LayoutParams(0, LayoutParams.WRAP_CONTENT, 5f))
        setPadding(0, context.px(4), 0, context.px(4))
        // A label and its value are then read out as one.
        if (Build.VERSION.SDK_INT >= 28) isScreenReaderFocusable = true
    }

    private fun meter(): Row {
        val label = context.label(NOTE_SP, palette.faint).apply { importantForAccessibility = View.IMPORTANT_FOR_ACCESSIBILITY_NO }
        val bar = ProgressBar(context, null, android.R.attr.progressBarStyleHorizontal).apply {
            max = METER_STEPS
            scaleY = 3f
            progressTintList = ColorStateList.valueOf(palette.accent)
            progressBackgroundTintList = ColorStateList.valueOf(palette.faint)
        }
        return row<Item.Meter>(context.column(label, bar)) {
            label.say(it.label)
            bar.contentDescription = it.label
            bar.progress = (it.value * METER_STEPS).toInt()
        }
    }

    private fun button(first: Item.Button): Row {
        val view = ActionButton(context, palette, first.kind) { send(Input.Pressed(first.id)) }.apply { tag = first.id }
        return row<Item.Button>(view) { view.show(it.label, it.detail) }
    }

    private fun choice(first: Item.Choice): Row {
        val label = context.label(BODY_SP, palette.text)
        val group = RadioGroup(context).apply { tag = first.id }
        val sideBySide = first.options.size <= 3 && first.options.sumOf { it.length } * context.resources.configuration.fontScale <= 18
        if (sideBySide) group.orientation = LinearLayout.HORIZONTAL
        val options = first.options.mapIndexed { index, option ->
            RadioButton(context).apply {
                text = option
                textSize = BODY_SP
                minHeight = context.px(48)
                setTextColor(palette.text)
                setOnClickListener { send(Input.Picked(first.id, index.toUInt())) }
                val widthPx = if (sideBySide) LayoutParams.WRAP_CONTENT else LayoutParams.MATCH_PARENT
                group.addView(this, RadioGroup.LayoutParams(widthPx, LayoutParams.WRAP_CONTENT, if (sideBySide) 1f else 0f))
            }
        }
        return row<Item.Choice>(context.column(label, group)) { item ->
            label.say(item.label)
            group.check(item.picked?.let { options.getOrNull(it.toInt()) }?.id ?: View.NO_ID)
        }
    }

    private fun field(first: Item.Field): Row {
        val entry = EditText(context).apply {
            id = View.generateViewId()
            tag = first.id
            textSize = BODY_SP
            minHeight = context.px(48)
            inputType = InputType.TYPE_CLASS_TEXT
            // Health details stay out of the keyboard's dictionary and of autofill.
            imeOptions = EditorInfo.IME_FLAG_NO_PERSONALIZED_LEARNING
            importantForAutofill = View.IMPORTANT_FOR_AUTOFILL_NO
            setText(first.text)
            addTextChangedListener(Typing { send(Input.Typed(first.id, it)) })
        }
        val label = context.label(BODY_SP, palette.text).apply { labelFor = entry.id }
        val problem = context.label(NOTE_SP, palette.warning).apply { accessibilityLiveRegion = View.ACCESSIBILITY_LIVE_REGION_POLITE }
        return row<Item.Field>(context.column(label, entry, problem)) {
            label.say(it.label)
            problem.say(it.problem)
        }
    }
}

private class Typing(private val typed: (String) -> Unit) : TextWatcher {
    override fun beforeTextChanged(text: CharSequence, start: Int, count: Int, after: Int) = Unit

    override fun onTextChanged(text: CharSequence, start: Int, before: Int, count: Int) = Unit

    override fun afterTextChanged(text: Editable) = typed(text.toString())
}
