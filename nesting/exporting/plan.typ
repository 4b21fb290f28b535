// The printout. pdf.py gives the data. A string placed in content is never read as markup.

#let data = json(bytes(sys.inputs.data))
#let soft = luma(70)

#let stamp = if data.stamp != "" {
  box(fill: black, inset: (x: 4pt), outset: (y: 3pt), text(fill: white, weight: 700, data.stamp))
  h(6pt)
}

#set document(title: data.running_title)
// Latin first. The language picks the Chinese forms of characters that Japanese shares.
#set text(font: ("Source Sans Pro", "Noto Sans CJK JP"), size: 9.5pt, number-width: "tabular", ligatures: false)
#show regex("\p{Han}+"): set text(lang: "zh")
#set page(
  width: data.page.at(0) * 1mm,
  height: data.page.at(1) * 1mm,
  margin: (x: 13mm, top: 22mm, bottom: 18mm),
  header: text(9pt, grid(
    columns: (1fr, auto),
    column-gutter: 8pt,
    strong(data.running_title), stamp + data.approval,
  )),
  footer: text(8pt, fill: soft, context grid(
    columns: (1fr, auto, 1fr),
    align: (left, center, right),
    data.reference,
    data.sizes,
    [Page #counter(page).display()#if data.whole [ of #counter(page).final().first()]],
  )),
)
#show heading: set text(weight: 600)
#set table.cell(breakable: false)

// Each of `notes` goes under the row of its index, across the table.
#let listing(t, gap: 4pt, notes: ()) = if t.cells.len() > 0 {
  let count = t.heads.len()
  // Text stands clear of a number on its left, or a part called 51 would run on from its fence.
  let before(x) = if x > 1 and t.numeric.at(x - 1) and not t.numeric.at(x) { calc.max(gap, 10pt) } else { gap }
  // Widths come from pdf.py's generous estimates, since measuring every cell is slow. Columns of
  // long text share what the others leave.
  let widths = t.ems.zip(t.numeric).enumerate().map(((x, (ems, numeric))) => {
    if ems > 14 and not numeric { calc.min(ems, 35) * 1fr } else { ems * 0.92em + before(x) + 4pt }
  })
  if widths.all(width => type(width) == length) {
    let last-text = t.numeric.rev().position(numeric => not numeric)
    widths.at(count - 1 - last-text) = 1fr
  }
  table(
    columns: widths,
    align: t.numeric.map(numeric => if numeric { right } else { left }),
    inset: (x, _) => (left: if x == 0 { 4pt } else { before(x) }, right: 4pt, y: 3.2pt),
    stroke: (_, y) => if y > 0 { (bottom: if y == 1 { 0.7pt } else { 0.3pt + luma(150) }) },
    table.header(
      table.cell(colspan: count, align: left, strong(t.title)),
      ..t.heads.map(head => text(8pt, fill: soft, head)),
    ),
    ..t.cells.chunks(count).enumerate().map(((y, row)) => {
      let cells = row.zip(t.heads).map(((cell, head)) => if head in ("Fence", "Stop") { strong(cell) } else { cell })
      let note = notes.at(y, default: "")
      if note == "" { return cells }
      // The last cell spans both rows, which keeps them on one page.
      cells.slice(0, -1).map(table.cell.with(stroke: (bottom: none)))
      (table.cell(rowspan: 2, cells.last()),)
      (table.cell(colspan: count - 1, align: left, inset: (top: 0.5pt), text(8pt, fill: soft, note)),)
    }).flatten(),
    ..t.total.map(strong),
  )
  if t.note != "" { block(above: 5pt, inset: (x: 4pt), text(8pt, fill: soft, t.note)) }
}

#let drawing(svg) = image(bytes(svg), format: "svg", width: 100%)

#let layout-card(card) = {
  block(breakable: false, below: 8pt, {
    grid(
      columns: (auto, auto, 1fr),
      column-gutter: 8pt,
      align: (horizon, horizon, horizon + right),
      heading(level: 2, text(13pt, card.title)),
      if data.kind != "polygon" {
        box(stroke: 1pt, radius: 2pt, inset: 3.5pt, text(12pt, weight: 700)[× #card.count])
      },
      text(10.5pt, card.stock),
    )
    block(above: 6pt, drawing(card.svg))
    if card.legend != "" { block(above: 3pt, text(8pt, fill: soft, card.legend)) }
    if card.detail != none {
      text(8pt, fill: soft, card.detail.legend)
      block(above: 3pt, drawing(card.detail.svg))
    }
  })
  if data.kind == "polygon" {
    listing(card.parts)
    listing(card.cuts)
  } else {
    set text(9pt)
    grid(columns: (3fr, 2fr), column-gutter: 5mm, listing(card.cuts), listing(card.parts, notes: card.notes))
  }
}

#let pieces(card) = if card.pieces.len() > 0 {
  block(sticky: true, above: 16pt, heading(level: 2, text(13pt)[The piece before each cut]))
  grid(
    columns: (1fr,) * 3,
    stroke: 0.3pt + luma(150),
    inset: 5pt,
    ..card.pieces.map(piece => grid.cell(breakable: false, {
      strong(piece.title)
      block(spacing: 3pt, drawing(piece.svg))
      text(9pt, piece.detail)
    })),
  )
}

#counter(page).update(data.first_page)
#if data.first_page == 1 [
  #heading(text(18pt, data.title))
  #block(above: 14pt, below: 12pt, grid(
    columns: (1fr,) * data.figures.len(),
    ..data.figures.map(shown => stack(
      spacing: 6pt,
      text(fill: soft, shown.name),
      text(15pt, weight: 600, shown.value),
      text(8.5pt, fill: soft, shown.note),
    )),
  ))
  #data.remarks.join(" ")
  #for t in data.tables { block(above: 14pt, listing(t, gap: 16pt)) }
  #block(above: 14pt, text(8.5pt)[*Reading the cuts.* #data.reading Hatching is waste.])
]

#for (index, card) in data.cards.enumerate() {
  // A sheet has a page to itself. Bars share pages, and only a long one runs over.
  if (index == 0 and data.first_page == 1) or (index > 0 and data.kind == "sheets") { pagebreak(weak: true) }
  context {
    let body = layout-card(card)
    let (width, height) = data.page.map(side => side * 1mm)
    let whole = data.kind == "bars" and measure(body, width: width - 26mm).height < height - 45mm
    block(breakable: not whole, below: 18pt, body)
  }
  pieces(card)
}
