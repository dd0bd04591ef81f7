package words

import (
	"fmt"
	"strings"
)

// Nearest returns the choice that is fewest edits from word, or "" if there is no choice.
func Nearest(word string, choices []string) string {
	const longestCompared = 64
	word = strings.ToLower(word[:min(len(word), longestCompared)])
	best, least := "", 0
	for _, choice := range choices {
		cost := 2 * editDistance(word, strings.ToLower(choice))
		if len(word) > 2 && strings.Contains(choice, word) {
			cost = min(cost, 3)
		}
		if best == "" || cost < least {
			best, least = choice, cost
		}
	}
	return best
}

// Unknown is the error for a name that is not among the choices.
func Unknown(what, word string, choices []string) error {
	if len(choices) == 0 {
		return fmt.Errorf("unknown %s %s; there are none", what, Quote(word))
	}
	const mostListed = 30
	nearest := Nearest(word, choices)
	if !resembles(word, nearest) && len(choices) <= mostListed {
		return fmt.Errorf("unknown %s %s; the nearest is %s, of: %s",
			what, Quote(word), Quote(nearest), Line(strings.Join(choices, ", ")))
	}
	return fmt.Errorf("unknown %s %s; did you mean %s?", what, Quote(word), Quote(nearest))
}

func resembles(word, choice string) bool {
	word, choice = strings.ToLower(word), strings.ToLower(choice)
	isPart := len(word) > 2 && strings.Contains(choice, word)
	return len(word) <= 2*len(choice) && (isPart || 2*editDistance(word, choice) <= len(choice))
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b string) int {
	cost := make([][]int, len(a)+1)
	for i := range cost {
		cost[i] = make([]int, len(b)+1)
		for j := range cost[i] {
			if i == 0 || j == 0 {
				cost[i][j] = i + j
				continue
			}
			substitute := cost[i-1][j-1]
			if a[i-1] != b[j-1] {
				substitute++
			}
			cost[i][j] = min(substitute, cost[i-1][j]+1, cost[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				cost[i][j] = min(cost[i][j], cost[i-2][j-2]+1)
			}
		}
	}
	return cost[len(a)][len(b)]
}
