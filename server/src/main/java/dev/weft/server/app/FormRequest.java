package dev.weft.server.app;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.DraftCommand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What forms need from the world. */
public sealed interface FormRequest extends Request {
  /** Answered with {@code { id, draft }}, at first and after each change. */
  @JsonTypeName("followDraft")
  record FollowDraft(DraftName draft) implements FormRequest {
    @Override
    public boolean isLive() {
      return true;
    }
  }

  /**
   * Answered with the command's receipt. With the same key, it happens once.
   *
   * @param row the address of the grid's row that a shared draft edits
   */
  @JsonTypeName("changeDraft")
  record ChangeDraft(DraftName draft, String key, DraftCommand command, @Nullable String row)
      implements FormRequest {}

  /** Answered with {@code { tabs }}: those who {@link Attend} the draft. */
  @JsonTypeName("followPeople")
  record FollowPeople(DraftName draft) implements FormRequest {
    @Override
    public boolean isLive() {
      return true;
    }
  }

  /**
   * Shows the user to others while the page is connected. It gets no answer.
   *
   * @param field the one with the focus, or empty
   */
  @JsonTypeName("attend")
  record Attend(DraftName draft, String tab, String field) implements FormRequest {
    @Override
    public boolean isLive() {
      return true;
    }
  }

  /** Answered with an address to which the page may post a file. */
  @JsonTypeName("allowUpload")
  record AllowUpload(DraftAccess access, long maxBytes, @Nullable String row)
      implements FormRequest {}

  /** Answered with the {@link UploadedFile}, if this user uploaded it. */
  @JsonTypeName("findFile")
  record FindFile(String id) implements FormRequest {}

  /** These files are now named in the grid at that address. */
  @JsonTypeName("publishFiles")
  record PublishFiles(List<String> ids, String url) implements FormRequest {}
}
