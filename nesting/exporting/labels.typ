// Labels. labels.py gives each one's place and font size. Lengths are in millimetres.

#let data = json(bytes(sys.inputs.data))
#let codes = data.codes.map(svg => image(bytes(svg), format: "svg", width: data.side * 1mm))

#set document(title: data.title)
#set text(font: ("Source Sans Pro", "Noto Sans CJK JP"), ligatures: false)
#show regex("\p{Han}+"): set text(lang: "zh")
#set par(leading: 0.42em)
#set page(width: data.page.at(0) * 1mm, height: data.page.at(1) * 1mm, margin: 0mm)

// The part with its length across. Banded edges are heavy, and an arrow shows the grain.
#let sketch(item) = if item.grain or item.edges.len() > 0 {
  let stroke = (rest: 0.3pt)
  for edge in item.edges { stroke.insert(edge, 1.8pt) }
  box(width: 2.4em, height: 1.1em, stroke: stroke, if item.grain { align(center + horizon)[↔] })
}

#let sticker(item) = block(
  width: data.label.at(0) * 1mm,
  height: data.label.at(1) * 1mm,
  inset: data.margin * 1mm,
  clip: true,
  {
    set text(item.font * 1pt)
    grid(
      columns: (1fr, auto),
      rows: 100%,
      column-gutter: data.margin * 1mm,
      align: horizon,
      stack(
        spacing: 0.55em,
        text(1.15em, weight: 600, item.name),
        grid(columns: (1fr, auto), text(1.3em, weight: 700, item.size), sketch(item)),
        text(0.9em, item.notes),
        text(0.75em, item.place),
      ),
      codes.at(item.code),
    )
  },
)

#for (number, items) in data.pages.enumerate() {
  if number > 0 { pagebreak() }
  for item in items { place(dx: item.corner.at(0) * 1mm, dy: item.corner.at(1) * 1mm, sticker(item)) }
}
