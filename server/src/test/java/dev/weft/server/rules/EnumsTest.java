package dev.weft.server.rules;

import static dev.weft.server.rules.Samples.CITIES;
import static dev.weft.server.rules.Samples.ORDERS;
import static dev.weft.server.rules.Samples.cities;
import static dev.weft.server.rules.Samples.edited;
import static dev.weft.server.rules.Samples.rules;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Dropdown;
import dev.weft.protocol.Json;
import dev.weft.protocol.RulesMistake;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EnumsTest {
  private static final int CITY = 4;
  private static final String FROM_CITIES =
      "  format.enum(source='cities', value_column='id', display_column='name'";

  @Test
  void labelsFollowTheOtherGrid() {
    Rules rules = rules("column city:", FROM_CITIES + ", default='?')");
    assertThat(rules.gridsNeeded()).isEqualTo(Map.of("cities", Set.of("id", "name")));
    assertThat(labels(rules, cities(CITIES))).containsExactly("Rouen", "Osaka", "?");
    assertThat(labels(rules, cities(edited(CITIES, 1, 1, "Lille"))))
        .containsExactly("Lille", "Osaka", "?");
    assertThat(labels(rules, cities(edited(CITIES, 3, 0, 9L))))
        .containsExactly("Rouen", "?", "Osaka");
    assertThat(labels(rules, cities(CITIES.withOrder(CITIES.order().remove(new int[] {1})))))
        .containsExactly("?", "Osaka", "?");
    assertThat(labels(rules, GridLookup.NONE)).containsOnly("⚠");
  }

  @Test
  void aSourceMayHaveTheShapeOfItsJson() {
    Rules rules =
        rules(
            "column city:",
            "  format.enum(source={'type': 'datagrid', 'value': 'cities',",
            "'value_column': 'id', 'display_column': 'land'})");
    assertThat(labels(rules, cities(CITIES))).containsExactly("FR", "JP", "");
  }

  @Test
  void aDropdownIsOrderedNarrowedAndSearched() {
    String narrowed = FROM_CITIES + ", depends_on='country', filter_column='land'";
    assertThat(choices(narrowed + ")", 0, "")).containsExactly("2=Paris", "1=Rouen", "10=Arles");
    assertThat(choices(narrowed + ", order_by='value')", 0, ""))
        .containsExactly("1=Rouen", "2=Paris", "10=Arles");
    assertThat(choices(narrowed + ", order_by='display')", 0, "S"))
        .containsExactly("10=Arles", "2=Paris");
    assertThat(choices(narrowed + ")", 1, "")).containsExactly("3=Osaka");
    assertThat(choices(narrowed + ")", 2, "")).isEmpty();
  }

  @Test
  void aDropdownOffersOnlyValuesThatTheColumnCanHold() {
    assertThat(
            choices("  format.enum(source={1: 'One', '2': 'Two', 'x': 'Ten', 1.5: 'Half'})", 0, ""))
        .containsExactly("1=One", "2=Two");
  }

  @Test
  void aDropdownSaysWhetherItCanClearAndHowMuchWasLeftOut() {
    Painter painter =
        rules(
                "column amount:",
                "  format.enum(source={1: 'a', 2: 'b'}, empty_label='None')",
                "  format.constant(value='-') if value isempty",
                "column tags:",
                "  format.enum(source={'a': 'Ant', 'b': 'Bee'}, allow_empty=False)")
            .painter(ORDERS, GridLookup.NONE);
    assertThat(Json.text(painter.dropdown(2, 0, "", 1)))
        .isEqualTo(
            "{\"choices\":[{\"value\":1,\"label\":\"a\"}],\"total\":2,\"emptyLabel\":\"None\"}");
    assertThat(painter.dropdown(0, 5, "", 9).emptyLabel()).isNull();
    assertThat(painter.cell(0, 5).text()).isEqualTo("Ant, Bee");
    assertThat(painter.dropdown(0, 2, "", 9)).isNull();
  }

  @Test
  void aMissingGridOrColumnIsAMistakeWithASuggestion() {
    Rules rules =
        rules(
            "column city:",
            "  format.enum(source='citys', value_column='id')",
            "  format.enum(source='cities', value_column='nmae')");
    assertThat(rules.mistakes(cities(CITIES)))
        .extracting(RulesMistake::message)
        .containsExactly(
            "no grid is named 'citys'. Did you mean 'cities'?",
            "no column is named 'nmae'. Did you mean 'name'?");
    assertThatThrownBy(() -> rules.requireSources(cities(CITIES)))
        .hasMessageStartingWith("Rules, line 2, column 22");
  }

  private static List<String> labels(Rules rules, GridLookup grids) {
    return Samples.shown(rules, ORDERS, grids, CITY, "text");
  }

  private static List<String> choices(String rule, int slot, String search) {
    Dropdown dropdown =
        rules("column city:", rule)
            .painter(ORDERS, cities(CITIES))
            .dropdown(slot, CITY, search, 10);
    return dropdown.choices().stream()
        .map(choice -> choice.value() + "=" + choice.label())
        .toList();
  }
}
