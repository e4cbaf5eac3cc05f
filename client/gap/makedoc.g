# Makes the manual from its sources in doc/. Run it in this folder: gap -q makedoc.g

(function()
  local folder, source, tree, text, html;
  folder := Directory("doc");
  source := ComposedDocument("GAPDoc", folder, "invcong.xml", [], true);
  tree := ParseTreeXMLString(source[1], source[2]);
  CheckAndCleanGapDocTree(tree);
  text := GAPDoc2Text(tree, folder);
  GAPDoc2TextPrintTextFiles(text, folder);
  PrintSixFile(Filename(folder, "manual.six"), tree, "invcong");
  html := GAPDoc2HTML(tree, folder);
  GAPDoc2HTMLPrintHTMLFiles(html, folder);
  CopyHTMLStyleFiles(folder);
end)();

QUIT_GAP(0);
