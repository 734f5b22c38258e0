"""The page `report.html`, which works offline."""
