<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/gradeline/Gradeline">
    <file>number-grid.ui</file>
    <file>table-pane.ui</file>
    <file>table-view.ui</file>
    <file>table.css</file>
  </gresource>
</gresources>
