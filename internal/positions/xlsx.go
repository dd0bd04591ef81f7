package positions

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/words"
)

// workbookText gives the first sheet that holds positions as a table, or failing that the likeliest.
// Hidden sheets count only if no visible one has a table of numbers.
func workbookText(raw []byte) (text []byte, notice string, err error) {
	defer func() {
		// The library indexes by numbers that it finds in the file.
		if fault := recover(); fault != nil {
			text, err = nil, fmt.Errorf("the workbook is damaged: %v", fault)
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(raw),
		excelize.Options{UnzipSizeLimit: safefile.MaxSize, UnzipXMLSizeLimit: safefile.MaxSize})
	if err != nil {
		return nil, "", fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer func() { _ = book.Close() }()
	var visible, hidden []string
	for _, sheet := range book.GetSheetList() {
		if shown, err := book.GetSheetVisible(sheet); shown || err != nil {
			visible = append(visible, sheet)
		} else {
			hidden = append(hidden, sheet)
		}
	}
	sheets, chosen, room, best := slices.Concat(visible, hidden), "", safefile.MaxSize, emptySheet
	for i, sheet := range sheets {
		if best == positionsSheet || i >= len(visible) && best == numbersSheet {
			break
		}
		content, err := sheetText(book, sheet, room)
		if err != nil || len(sheets) == 1 {
			return content, "", err
		}
		room -= len(content)
		if kind := judgeSheet(content); kind > best {
			text, chosen, best = content, sheet, kind
		}
	}
	notice = fmt.Sprintf("of the workbook's %d sheets, only %s is read", len(sheets), words.Quote(chosen))
	if slices.Contains(hidden, chosen) {
		notice = "warning: " + notice + ", which is hidden; the visible ones hold no positions"
	}
	return text, notice, nil
}

// sheetKind says how surely a sheet is the one with the positions.
type sheetKind uint8

const (
	emptySheet sheetKind = iota
	wordsSheet
	numbersSheet
	positionsSheet
)

// judgeSheet counts broken positions as positions, so that the fault is reported and no other sheet stands in.
func judgeSheet(content []byte) sheetKind {
	if len(bytes.TrimSpace(content)) == 0 {
		return emptySheet
	}
	_, err := Read(content, "")
	switch {
	case err == nil || errors.Is(err, errSheetValue):
		return positionsSheet
	case errors.Is(err, errNoRows) || errors.Is(err, errNoColumns):
		return wordsSheet
	}
	for _, line := range lines(head(content)) {
		if namesCoordinates(splitLine(line, '\t')) {
			return positionsSheet
		}
	}
	return numbersSheet
}

// sheetText writes a sheet's stored values, and not their rounded display, with a line for each row.
func sheetText(book *excelize.File, sheet string, room int) ([]byte, error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer func() { _ = rows.Close() }()
	var table [][]string
	width, size := 0, 0
	for rows.Next() {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, fmt.Errorf("the workbook is damaged: %w", err)
		}
		table, width = append(table, cells), max(width, len(cells))
		for _, text := range cells {
			size += len(text)
		}
		// A string is stored once, however many cells have it.
		if size+len(table)*max(width, 16) > room {
			return nil, errTooLarge
		}
	}
	if err := rows.Error(); err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	var text bytes.Buffer
	writer := csv.NewWriter(&text)
	writer.Comma = '\t'
	for _, cells := range table {
		if err := writer.Write(append(cells, make([]string, width-len(cells))...)); err != nil {
			return nil, err
		}
	}
	writer.Flush()
	return text.Bytes(), writer.Error()
}
