package positions

import (
	"fmt"
	"slices"

	"sinrdbg/internal/words"
)

// merged is a section followed by those that it extends, and last by the general one. The first match in it counts.
func (f iniFile) merged(section *iniSection) (all iniSection, err error) {
	chain, err := f.lookupOrder(section, map[*iniSection][]*iniSection{}, 0)
	for _, s := range chain {
		all.settings = append(all.settings, s.settings...)
		all.counts = append(all.counts, s.counts...)
	}
	return all, err
}

// lookupOrder is the C3 linearisation, which OMNeT++ uses: a section comes before its bases, and they keep their order.
func (f iniFile) lookupOrder(section *iniSection, known map[*iniSection][]*iniSection, depth int) ([]*iniSection, error) {
	switch {
	case section == f[0]:
		return f[:1:1], nil
	case known[section] != nil:
		return known[section], nil
	case depth > maxDepth:
		return nil, fmt.Errorf("section %s extends itself, or sections are extended more than %d deep", words.Quote(section.name), maxDepth)
	}
	var bases []*iniSection
	var orders [][]*iniSection
	for _, name := range section.extends {
		base := f.section(name)
		if base == nil || base == f[0] || slices.Contains(bases, base) {
			continue
		}
		order, err := f.lookupOrder(base, known, depth+1)
		if err != nil {
			return nil, err
		}
		bases, orders = append(bases, base), append(orders, order)
	}
	order, ok := mergeOrders(append(orders, append(bases, f[0])))
	if !ok {
		return nil, fmt.Errorf("section %s extends others in an order that contradicts their own", words.Quote(section.name))
	}
	known[section] = append([]*iniSection{section}, order...)
	return known[section], nil
}

// mergeOrders keeps taking the first section that no order still has behind another. It fails if there is none.
func mergeOrders(orders [][]*iniSection) (merged []*iniSection, ok bool) {
	behind := map[*iniSection]int{}
	for _, order := range orders {
		for _, s := range order[1:] {
			behind[s]++
		}
	}
	for len(orders) > 0 {
		free := slices.IndexFunc(orders, func(order []*iniSection) bool { return behind[order[0]] == 0 })
		if free < 0 {
			return nil, false
		}
		next := orders[free][0]
		merged = append(merged, next)
		for i, order := range orders {
			if order[0] != next {
				continue
			}
			if orders[i] = order[1:]; len(order) > 1 {
				behind[order[1]]--
			}
		}
		orders = slices.DeleteFunc(orders, func(order []*iniSection) bool { return len(order) == 0 })
	}
	return merged, true
}

func (d *draft) placeSection(file iniFile, section *iniSection) error {
	config, err := file.merged(section)
	if err != nil {
		return err
	}
	return d.placeModules(config)
}
