<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/gradeline/Gradeline">
    <file>canvas/canvas.ui</file>
    <file>canvas/palette.ui</file>
    <file>dialogs/calc/calc-form.ui</file>
    <file>dialogs/calc/calc-window.ui</file>
    <file>dialogs/export-inp.ui</file>
    <file>dialogs/help-window.ui</file>
    <file>dialogs/preferences.ui</file>
    <file>dialogs/pump/candidates-window.ui</file>
    <file>dialogs/pump/control-window.ui</file>
    <file>dialogs/pump/curve-editor.ui</file>
    <file>dialogs/report-options.ui</file>
    <file>dialogs/safe-dialog.ui</file>
    <file>dialogs/solve-for.ui</file>
    <file>dialogs/supply/logic-page.ui</file>
    <file>dialogs/supply/pattern-page.ui</file>
    <file>dialogs/supply/supply-editor.ui</file>
    <file>inspector/sidebar.ui</file>
    <file>panes/moody-pane.ui</file>
    <file>panes/pump/pump-pane.ui</file>
    <file>panes/steps/steps-pane.ui</file>
    <file>panes/surge/event-card.ui</file>
    <file>panes/surge/surge-pane.ui</file>
    <file>panes/surge/surge-sidebar.ui</file>
    <file>panes/table/table-pane.ui</file>
    <file>panes/table/table-view.ui</file>
    <file>panes/time/time-pane.ui</file>
    <file>widgets/fields/number-row.ui</file>
    <file>widgets/fields/points-editor.ui</file>
    <file>widgets/fields/text-row.ui</file>
    <file>widgets/number-grid.ui</file>
    <file>widgets/result-row.ui</file>
    <file>widgets/sheet-view.css</file>
    <file>window/example-card.ui</file>
    <file>window/examples-window.ui</file>
    <file>window/pane-area.ui</file>
    <file alias="gtk/help-overlay.ui">window/shortcuts.ui</file>
    <file alias="style.css">window/style.css</file>
    <file>window/variants-popover.ui</file>
    <file>window/welcome.ui</file>
    <file>window/window.ui</file>
  </gresource>
</gresources>
