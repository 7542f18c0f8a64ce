package dev.weft.server.files;

import static dev.weft.server.files.Imports.read;
import static dev.weft.server.files.Imports.refusal;
import static dev.weft.server.files.Imports.shown;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonImportTest {
  private static Imported json(String text) {
    return read(text.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{'a':1},{'b':'x','a':2}]",
        "\ufeff{'a':1}\r\n\r\n{'b':'x','a':2}\r\n",
        "{'rows':[{'a':1,'b':null},{'a':2,'b':'x'}]}",
        "[['a','b'],[1],[2,'x']]",
        "// stock\n/* May */ [{'a':1,},{'b':'x','a':2},]",
        "['a','b']\n[1,null]\n[2,'x']"
      })
  void theSameTableInEveryShape(String text) {
    assertThat(shown(json(text))).isEqualTo("a:integer b:text [[1,null],[2,'x']]");
  }

  @Test
  void valuesKeepTheirJsonTypes() {
    assertThat(
            shown(
                json(
                    "[{'s':'12','t':'true','n':1E5,'d':'2024-05-06','l':['a,b'],'id':12345678901234567890},{'l':[]},{}]")))
        .isEqualTo(
            "s:text t:text n:number d:date l:list id:text [['12','true',100000,'2024-05-06',['a,b'],'12345678901234567890'],"
                + "[null,null,null,null,null,null],[null,null,null,null,null,null]]");
  }

  @Test
  void nestedAndMixedValuesStayAsWritten() {
    Table table = json("[{'v':{'p': [1.10, null]}},{'v':2.50},{'v':['a']}]").table();
    assertThat(Imports.cells(table, 0)).containsExactly("{\"p\":[1.10,null]}", "2.50", "[\"a\"]");
  }

  @Test
  void aWrappersOtherKeysAreReported() {
    assertThat(json("{'page':1,'rows':[{'a':1}]}").warnings())
        .singleElement()
        .asString()
        .contains("'rows'", "'page'");
    assertThat(Imports.columns(json("{'id':1,'rows':[{'a':1}]}\n{'id':2}")))
        .isEqualTo("id:integer rows:text");
  }

  @Test
  void bracketsInACsvHeaderAreNotJson() {
    assertThat(shown(read("[id],[kg]\n1,2\n"))).isEqualTo("[id]:integer [kg]:integer [[1,2]]");
  }

  @Test
  void badJsonIsRefusedWithItsCauseAndLine() {
    assertThat(refusal(() -> json("[\n" + "[".repeat(100_000)))).contains("64 levels", "line 2");
    assertThat(refusal(() -> json("{'a':".repeat(100_000)))).contains("64 levels");
    assertThat(refusal(() -> json("[{'a':1},\n{'a':"))).contains("ends too early", "line 2");
    assertThat(refusal(() -> json("{'a':1}\n{'a':oops}"))).contains("line 2", "oops");
    assertThat(refusal(() -> json("[{'a':1}]\n\n[{'a':2}"))).contains("line 3");
    assertThat(refusal(() -> json("[{'a':1,'a':2}]"))).contains("'a' twice");
    assertThat(refusal(() -> json("[{'a':'\\ud800'}]"))).contains("surrogate");
    assertThat(refusal(() -> read("rows = [{\"a\":1}]".getBytes(UTF_8), "a.json", "{}")))
        .contains("JSON is not valid on line 1");
    assertThat(refusal(() -> json("[]"))).contains("is empty");
  }
}
