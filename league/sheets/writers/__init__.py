"""Everything that Evenside writes for a spreadsheet. All of it goes through `delimited` or `workbook`."""
