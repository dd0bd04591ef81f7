package positions

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/words"
)

func mentions(override, key string) bool {
	return slices.ContainsFunc(strings.FieldsFunc(override, func(r rune) bool { return r == ',' || r == '=' }), func(item string) bool {
		return strings.EqualFold(strings.TrimSpace(item), key)
	})
}

var errColumnsUsage = errors.New("--columns takes X,Y or ID,X,Y as names or numbers from 1; " +
	"or pairs such as id=1,lat=2,lon=3; or a word for each column, such as id,-,x,y")

func (t *table) chooseAsTold(override string) (choice, error) {
	c, items := unchosen(), strings.Split(override, ",")
	roles := map[string]*int{"id": &c.id, "label": &c.id, "name": &c.name, "time": &c.time, "x": &c.x, "y": &c.y, "lon": &c.x, "lat": &c.y}
	layout := !t.keyed && namesCoordinates(items) && !strings.Contains(override, "=") &&
		slices.ContainsFunc(items, func(item string) bool { return t.named(item) < 0 })
	for i, item := range items {
		name, column, paired := strings.Cut(strings.TrimSpace(item), "=")
		switch {
		case layout:
			column = strconv.Itoa(i + 1)
		case paired:
		case len(items) == 2 || len(items) == 3:
			name, column = []string{"id", "x", "y"}[i+3-len(items)], name
		default:
			return c, errColumnsUsage
		}
		target := roles[strings.ToLower(name)]
		if target == nil && layout {
			continue
		} else if target == nil {
			return c, errColumnsUsage
		}
		var err error
		if *target, err = t.find(column); err != nil {
			return c, fmt.Errorf("--columns: %w", err)
		}
		c.geographic = c.geographic || strings.EqualFold(name, "lat")
	}
	if c.x < 0 || c.y < 0 || c.x == c.y {
		return c, errColumnsUsage
	}
	if c.geographic || layout || c.x >= len(t.header) || c.y >= len(t.header) {
		return c, nil
	}
	return t.withDegrees(c, override), nil
}

// withDegrees takes columns that are called latitude and longitude for those, in whichever order they were given.
// Pairs leave them as they are if they give them by number, or if they cannot be degrees.
func (t *table) withDegrees(c choice, override string) choice {
	degrees := c
	if roleOf(t.header[c.x]) == latitude {
		degrees.x, degrees.y = c.y, c.x
	}
	degrees.geographic = roleOf(t.header[degrees.x]) == longitude && roleOf(t.header[degrees.y]) == latitude
	north := t.profile(degrees.y)
	literal := strings.Contains(override, "=") && (!mentions(override, t.header[c.x]) || max(north.high, -north.low) > 90)
	if !degrees.geographic || literal {
		return c
	}
	return degrees
}

func (t *table) named(name string) int {
	if t.listed && t.header == nil && t.width <= 3 {
		return slices.Index([]string{"x", "y", "z"}[:t.width], strings.ToLower(strings.TrimSpace(name)))
	}
	return slices.IndexFunc(t.header, func(own string) bool { return strings.EqualFold(own, strings.TrimSpace(name)) })
}

func (t *table) find(column string) (int, error) {
	if i := t.named(column); i >= 0 {
		return i, nil
	}
	n, err := strconv.Atoi(column)
	if err != nil || t.keyed {
		return 0, words.Unknown("column", column, t.header)
	}
	if n < 1 || n > t.width {
		return 0, fmt.Errorf("there is no column %d; the columns are 1 to %d", n, t.width)
	}
	return n - 1, nil
}
