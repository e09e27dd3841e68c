#set document(title: << (title or topic) | literal >>, date: none)
#set page(
  paper: << ("us-letter" if paper == "letter" else "a4") | literal >>,
  margin: (x: 50% - 228pt, top: 68pt, bottom: 48pt),
  header-ascent: 16pt,
)
#set text(font: "New Computer Modern", size: 10pt, overhang: false)
#set par(spacing: 8pt, leading: 5.5pt)
#show heading: set block(above: 15pt, below: 8pt)
#show heading.where(level: 1): set text(size: 12pt)
#show heading.where(level: 2): set text(size: 10pt)
#show math.equation.where(block: true): set align(left)
#show math.equation.where(block: true): set block(breakable: true, above: 7pt, below: 7pt, inset: (left: 12pt))
#show math.equation.where(block: true): set par(leading: 6pt)

// Figures are drawn from the bottom left, with y up.
#let stroked(width, grey, dashed, fill, closed, ..points) = {
  let (first, ..rest) = points.pos().map(((x, y)) => (x * 1pt, -y * 1pt))
  place(curve(
    stroke: if width > 0 {
      (thickness: width * 1pt, paint: luma(grey * 100%), join: "round", dash: if dashed { (3pt, 2pt) })
    },
    fill: if fill != none { luma(fill * 100%) },
    curve.move(first),
    ..rest.map(curve.line),
    ..if closed { (curve.close(mode: "straight"),) },
  ))
}
#let disc(radius, fill, (x, y)) = place(
  dx: (x - radius) * 1pt,
  dy: -(y + radius) * 1pt,
  circle(radius: radius * 1pt, stroke: 0.6pt, fill: luma(fill * 100%)),
)
#let tag((x, y), body) = place(
  dx: x * 1pt - 250pt,
  dy: -y * 1pt - 20pt,
  box(width: 500pt, height: 40pt, align(center + horizon, body)),
)
#let drawing(width, height, body) = align(center, block(
  width: width * 1pt,
  height: height * 1pt,
  above: 10pt,
  below: 10pt,
  breakable: false,
  place(top + left, dy: height * 1pt, text(size: 9pt, body)),
))
