package document

// Column is a table's column. One of figures is set to the right, and never wraps.
type Column struct {
	Title   string
	Figures bool
}

// Table may run over pages, and repeats its titles on each. A row has at most
// a cell for each column. A cell of words is cut off after four lines.
type Table struct {
	Columns []Column
	Rows    [][]string
	// Total, if given, is a last row in bold.
	Total []string
}

const gutter = 14

func (t Table) slabs(p *pen, left, width float64) []slab {
	if len(t.Rows) == 0 {
		return nil
	}
	widths := t.widths(p, width)
	row := func(cells []string, s style, rule float64) slab {
		var texts []passage
		var height float64
		for i, cell := range cells {
			texts = append(texts, p.set(cell, s, widths[i], 4))
			height = max(height, texts[i].height()+7)
		}
		return slab{height: height, draw: func(top float64) {
			x := left
			for i, text := range texts {
				if t.Columns[i].Figures {
					text.drawRight(x+widths[i], top+3.5)
				} else {
					text.draw(x, top+3.5)
				}
				x += widths[i] + gutter
			}
			p.box(left, top+height-rule, width, rule, 0, faint)
		}}
	}
	titles := row(t.titles(), bold(8, grey), 1.2)
	titles.above, titles.kept = 4, true
	slabs := []slab{titles}
	for _, cells := range t.Rows {
		next := row(cells, plain(9, ink), 0.5)
		next.lead = &titles
		slabs = append(slabs, next)
	}
	if t.Total != nil {
		slabs[len(slabs)-1].kept = true
		slabs = append(slabs, row(t.Total, bold(9, ink), 1.2))
	}
	return slabs
}

func (t Table) titles() (titles []string) {
	for _, column := range t.Columns {
		titles = append(titles, column.Title)
	}
	return titles
}

// widths gives figures the room that they need. Words share the rest, in
// proportion to their longest cells.
func (t Table) widths(p *pen, width float64) []float64 {
	widths := make([]float64, len(t.Columns))
	for _, cells := range append([][]string{t.titles(), t.Total}, t.Rows...) {
		for i, cell := range cells {
			widths[i] = max(widths[i], p.set(cell, bold(9, ink), width/2, 1).width(), 1)
		}
	}
	free, words := width-gutter*float64(len(widths)-1), 0.0
	for i, column := range t.Columns {
		if column.Figures {
			free -= widths[i]
		} else {
			words += widths[i]
		}
	}
	for i, column := range t.Columns {
		if !column.Figures {
			widths[i] *= free / words
		}
	}
	return widths
}
