package dev.weft.server.document;

import dev.weft.protocol.View;
import dev.weft.protocol.Window;

/** What a subscription follows. All who follow the same subject share its messages. */
public record Subject(String doc, View view, Window window) {}
