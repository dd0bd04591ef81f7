// Package acceptance tests and measures the real binary, as a user meets it.
package acceptance
