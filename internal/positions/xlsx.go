package positions

import (
	"bytes"
	"encoding/csv"
	"fmt"

	"github.com/xuri/excelize/v2"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/words"
)

// workbookText gives the first sheet that holds positions as a table, or failing that the first that holds anything.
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
	sheets, chosen, room := book.GetSheetList(), "", safefile.MaxSize
	for _, sheet := range sheets {
		content, err := sheetText(book, sheet, room)
		if err != nil {
			return nil, "", err
		}
		room -= len(content)
		if len(sheets) == 1 {
			return content, "", nil
		}
		if _, err := Read(content, ""); err == nil {
			text, chosen = content, sheet
			break
		}
		if len(bytes.TrimSpace(text)) == 0 {
			text, chosen = content, sheet
		}
	}
	return text, fmt.Sprintf("of the workbook's %d sheets, only %s is read", len(sheets), words.Quote(chosen)), nil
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
