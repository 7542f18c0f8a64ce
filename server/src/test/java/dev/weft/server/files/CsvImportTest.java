package dev.weft.server.files;

import static dev.weft.server.files.Imports.read;
import static dev.weft.server.files.Imports.shown;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.ColumnType;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Tables;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CsvImportTest {
  @Test
  void detectsEachType() {
    assertThat(
            shown(
                read(
                    "t,i,n,b,d,s\nx,-3,1.5,TRUE,2024-02-29,2024-03-10 02:30\n,,2,false,,2024-03-11\n")))
        .isEqualTo(
            "t:text i:integer n:number b:boolean d:date s:datetime"
                + " [['x',-3,1.5,true,'2024-02-29','2024-03-10T02:30:00'],"
                + "[null,null,2,false,null,'2024-03-11T00:00:00']]");
  }

  @Test
  void aMisfitOnTheLastRowKeepsEveryCellAsTyped() {
    Imported imported = read("v,n\n" + "2.10,1\n".repeat(99_999) + "3.0.2,1.5\n");
    assertThat(Imports.columns(imported)).isEqualTo("v:text n:number");
    assertThat(Imports.cells(imported.table(), 0)).containsOnly("2.10", "3.0.2").hasSize(100_000);
    assertThat(Imports.cells(imported.table(), 1)).startsWith(1.0).endsWith(1.5);
    assertThat(imported.warnings())
        .singleElement()
        .asString()
        .contains("'3.0.2' in row 100000 (line 100001");
  }

  @Test
  void ownExportsKeepEmptyRowsAndFormulaLookingText() throws IOException {
    TableBuilder builder = new TableBuilder(Tables.columns(ColumnType.TEXT, ColumnType.INTEGER));
    builder.addRow("=1+1", -4L);
    builder.addRow(null, null);
    builder.addRow("'@a \"b\"", null);
    byte[] csv = Imports.export(ExportFormat.CSV, builder.build());
    assertThat(new String(csv, UTF_8))
        .isEqualTo("\ufefftext,integer\r\n\"'=1+1\",-4\r\n\"\",\r\n\"''@a \"\"b\"\"\",\r\n");
    assertThat(Imports.cells(read(csv).table(), 0)).containsExactly("=1+1", null, "'@a \"b\"");
  }
}
