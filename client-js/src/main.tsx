document.title = "Weft";
