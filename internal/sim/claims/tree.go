package claims

import "slices"

// Supports names all that a statement rests on directly, whether or not its proof says so.
func (s Statement) Supports() []string { return slices.Concat(s.Cites, s.Uses) }

func named(statements []Statement, name string) Statement {
	return statements[slices.IndexFunc(statements, func(s Statement) bool { return s.Name == name })]
}

// Under names all that a statement rests on, the nearest first.
func Under(statements []Statement, name string) []string {
	names := []string{name}
	for i := 0; i < len(names); i++ {
		for _, lower := range named(statements, names[i]).Supports() {
			if !slices.Contains(names, lower) {
				names = append(names, lower)
			}
		}
	}
	return names[1:]
}

// Reached keeps the statements that a protocol with some claims is about: its main results, any other statement
// that alone has one of those claims, and all that they rest on.
func Reached(statements []Statement, ids []string) []Statement {
	var names, covered []string
	for _, main := range []bool{true, false} {
		for _, s := range statements {
			if s.Main != main || len(s.Claims) == 0 || !slices.Contains(ids, s.Claims[0]) || !main && slices.Contains(covered, s.Claims[0]) {
				continue
			}
			for _, name := range append(Under(statements, s.Name), s.Name) {
				names, covered = append(names, name), append(covered, named(statements, name).Claims...)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(statements), func(s Statement) bool { return !slices.Contains(names, s.Name) })
}

// Branch is a statement's place in a tree.
type Branch struct {
	Name string
	// Drawing goes before the name, as in "│ └ ".
	Drawing string
	// Elsewhere names what it cites but is not drawn under it.
	Elsewhere []string
}

// Tree draws each statement once, as high up as it can go, under one that cites it. A main result goes only under another,
// and what nothing cites is a root. Given a root, it draws just that, and takes in what the proofs use without citing it.
func Tree(statements []Statement, root *Statement) (branches []Branch) {
	under := func(s Statement) []string {
		if root != nil {
			return s.Supports()
		}
		return slices.DeleteFunc(slices.Clone(s.Cites), func(lower string) bool { return !s.Main && named(statements, lower).Main })
	}
	var roots []string
	for _, main := range []bool{true, false} {
		for _, s := range statements {
			cited := slices.ContainsFunc(statements, func(higher Statement) bool { return slices.Contains(under(higher), s.Name) })
			if s.Main == main && (root == nil && !cited || root != nil && root.Name == s.Name) {
				roots = append(roots, s.Name)
			}
		}
	}
	placed, children := slices.Clone(roots), map[string][]string{}
	for i := 0; i < len(placed); i++ {
		for _, lower := range under(named(statements, placed[i])) {
			if !slices.Contains(placed, lower) {
				placed, children[placed[i]] = append(placed, lower), append(children[placed[i]], lower)
			}
		}
	}
	var draw func(name, drawing, indent string)
	draw = func(name, drawing, indent string) {
		own := children[name]
		elsewhere := slices.DeleteFunc(slices.Clone(named(statements, name).Cites), func(lower string) bool { return slices.Contains(own, lower) })
		branches = append(branches, Branch{Name: name, Drawing: drawing, Elsewhere: elsewhere})
		for i, child := range own {
			if i < len(own)-1 {
				draw(child, indent+"├ ", indent+"│ ")
			} else {
				draw(child, indent+"└ ", indent+"  ")
			}
		}
	}
	for _, name := range roots {
		draw(name, "", "")
	}
	return branches
}
