package positions

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"sinrdbg/internal/words"
)

// choice holds the columns that are taken, or −1.
type choice struct {
	id, name, time, x, y int
	geographic, hasZ     bool
}

func unchosen() choice { return choice{id: -1, name: -1, time: -1, x: -1, y: -1} }

// role is what a column's name says about it.
type role uint8

const (
	none role = iota
	xRole
	yRole
	zRole
	latitude
	longitude
	timeRole
	// The roles that can give an id, best first.
	labelRole
	idRole
	someID
	address
	nameRole
)

func (r role) isCoordinate() bool { return r >= xRole && r <= longitude }

const (
	axisPrefix = `^(pos|position|coord|coords|coordinate|loc|location|node|mote|sensor|utm|point|p|gps)?`
	axisSuffix = `(coord|coords|coordinate|pos|position|loc|location|axis|value|val|i)?(m|cm|mm|km|ft|meters|metres|deg|degrees|dd)?$`
)

var (
	rolePatterns = map[role]*regexp.Regexp{
		xRole:     regexp.MustCompile(axisPrefix + `(x|east|easting)` + axisSuffix),
		yRole:     regexp.MustCompile(axisPrefix + `(y|north|northing)` + axisSuffix),
		zRole:     regexp.MustCompile(axisPrefix + `(z|alt|altitude|elevation)` + axisSuffix),
		latitude:  regexp.MustCompile(`^(\w*latitude\w*|(gps|site|node|geo)?lat(deg|dd)?)$`),
		longitude: regexp.MustCompile(`^(\w*longitude\w*|(gps|site|node|geo)?(lon|lng|long)(deg|dd)?)$`),
		timeRole:  regexp.MustCompile(`^(t|time|times|timestamp)$`),
		labelRole: regexp.MustCompile(`^label$`),
		idRole:    regexp.MustCompile(`^((node|mote|sensor|station|site|device|anchor)(id|no|nr|number)?|id)$`),
		someID:    regexp.MustCompile(`^(\w*[^r]id|index|idx|no|nr|num|number|row)$`),
		address:   regexp.MustCompile(`^(\w*address|\w*addr|tag|mac|eui|eui64|host|hostname)$`),
		nameRole:  regexp.MustCompile(`^(node|site|station|sensor)?name$`),
	}
	unitSuffix = regexp.MustCompile(`\s*[(\[].*$`)
)

func normalise(name string) string {
	if strings.ContainsAny(name, "([") {
		name = unitSuffix.ReplaceAllString(name, "")
	}
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

func roleOf(name string) role {
	name = normalise(name)
	if len(name) > 40 {
		return none
	}
	for r := xRole; r <= nameRole; r++ {
		if rolePatterns[r].MatchString(name) {
			return r
		}
	}
	return none
}

func columnsOf(header []string, r role) (columns []int) {
	for i, name := range header {
		if roleOf(name) == r {
			columns = append(columns, i)
		}
	}
	return columns
}

func namesCoordinates(header []string) bool {
	var has [nameRole + 1]bool
	for _, name := range header {
		has[roleOf(name)] = true
	}
	return has[xRole] && has[yRole] || has[latitude] && has[longitude]
}

func (t *table) choose(override string) (choice, error) {
	switch {
	case override != "":
		return t.chooseAsTold(override)
	case namesCoordinates(t.header):
		return t.chooseByName()
	case t.header != nil && !arePlaceholders(t.header):
		return choice{}, t.undecided("found nothing called x and y, pos, or latitude and longitude among " +
			words.Quote(strings.Join(t.header, ", ")))
	case t.bracket[1] > 0:
		return t.chooseBracketed()
	}
	c, err := t.chooseByContent()
	if err != nil {
		return c, err
	}
	if err := t.checkSplit(c); err != nil {
		return c, err
	}
	if reason := t.doubt(c); reason != "" {
		return c, t.undecided(reason, c)
	}
	return c, nil
}

func (t *table) chooseByName() (choice, error) {
	c := unchosen()
	xs, ys := columnsOf(t.header, xRole), columnsOf(t.header, yRole)
	c.geographic = len(xs) == 0 || len(ys) == 0
	if c.geographic {
		xs, ys = columnsOf(t.header, longitude), columnsOf(t.header, latitude)
	}
	xs, ys = t.plainest(xs, "x"), t.plainest(ys, "y")
	if len(xs) > 1 || len(ys) > 1 {
		c.id, c.x, c.y = t.chooseID(), xs[0], ys[0]
		other := c
		other.x, other.y = xs[len(xs)-1], ys[len(ys)-1]
		return c, t.undecided("several columns are named as coordinates", c, other)
	}
	c.x, c.y, c.hasZ = xs[0], ys[0], len(columnsOf(t.header, zRole)) > 0
	if times := columnsOf(t.header, timeRole); len(times) > 0 {
		c.time = times[0]
	}
	c.id = t.chooseID()
	for _, column := range slices.Concat(columnsOf(t.header, nameRole), columnsOf(t.header, labelRole)) {
		if column != c.id && c.name < 0 {
			c.name = column
		}
	}
	return c, nil
}

// chooseID takes a column that is plainly the id even with duplicates, so that they are reported; a doubtful one only without.
func (t *table) chooseID() int {
	id := -1
	plain := slices.DeleteFunc(slices.Concat(columnsOf(t.header, labelRole), columnsOf(t.header, idRole)), t.isNoID)
	candidates := slices.Concat(columnsOf(t.header, someID), columnsOf(t.header, address), columnsOf(t.header, nameRole))
	if len(plain) > 0 {
		candidates, id = plain, plain[0]
	}
	candidates = slices.DeleteFunc(candidates, func(column int) bool { return !t.profile(column).unique })
	if len(candidates) > 0 {
		return candidates[max(slices.IndexFunc(candidates, func(column int) bool { return t.profile(column).whole }), 0)]
	}
	// Under any other name, a first column that numbers the rows is the id.
	if id < 0 && !t.keyed && roleOf(t.header[0]) == none {
		if first := t.profile(0); first.whole && first.unique && first.dense() {
			return 0
		}
	}
	return id
}

// isNoID recognises a column that is named like an id, but holds one value throughout, or a few that group the nodes.
func (t *table) isNoID(column int) bool {
	p, rows, name := t.profile(column), len(t.rows), normalise(t.header[column])
	times := columnsOf(t.header, timeRole)
	switch {
	case p.unique:
		return false
	case t.looseIDs || p.distinct == 0:
		return true
	case len(times) > 0 && t.profile(times[0]).distinct > 1 && name != "site":
		return false // a trace repeats its ids
	case name == "label" || strings.HasSuffix(name, "id"):
		return p.commonest == rows && rows > 2
	}
	return 2*p.distinct <= rows
}

// plainest narrows several candidates to those called just x, or just y, if there are any.
func (t *table) plainest(columns []int, name string) []int {
	if plain := slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return normalise(t.header[i]) != name }); len(plain) > 0 {
		return plain
	}
	return columns
}

func (t *table) describe(c choice) string {
	var parts []string
	names := []string{"id", "name", "x", "y"}
	if c.geographic {
		names[2], names[3] = "longitude", "latitude"
	}
	for i, column := range []int{c.id, c.name, c.x, c.y} {
		if column >= 0 && column < len(t.header) && t.header[column] != "" {
			parts = append(parts, names[i]+" from "+words.Quote(t.header[column]))
		} else if column >= 0 {
			parts = append(parts, fmt.Sprintf("%s from column %d", names[i], column+1))
		}
	}
	return "took " + strings.Join(parts, ", ") + "; --columns overrides that"
}
