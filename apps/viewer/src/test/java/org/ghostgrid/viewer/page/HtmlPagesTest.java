package org.ghostgrid.viewer.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class HtmlPagesTest {
  @Test
  void textCannotLeaveTheData() throws IOException {
    String name = "</script><!-- \"é\" & <b>";
    String page = HtmlPages.report(Map.of("model", name));

    Matcher data = Pattern.compile("application/json\">(.*?)</script>").matcher(page);
    assertThat(data.find()).isTrue();
    assertThat(data.group(1)).doesNotContain("<");
    assertThat(Json.read(data.group(1))).containsEntry("model", name);
  }

  @Test
  void aReportMayFetchNothing() {
    assertThat(List.of(HtmlPages.report(Map.of()), HtmlPages.sweep(Map.of())))
        .allSatisfy(
            page ->
                assertThat(page)
                    .contains("default-src 'none'", "connect-src 'none'", "var uPlot=")
                    .doesNotContainPattern("(src|href)=\"(?!data:)"));
  }
}
