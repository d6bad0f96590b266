<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/gradeline/Gradeline/">
    <file>candidates-window.ui</file>
    <file>control-window.ui</file>
    <file>curve-editor.ui</file>
    <file>pump-pane.ui</file>
    <file>solve-for.ui</file>
  </gresource>
</gresources>
