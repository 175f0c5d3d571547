/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.line;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.nio.ByteBuffer;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The little-endian number types of a radio frame, by the letters that emonHub uses for them. */
@NonNullByDefault
public enum Datacode {
    INT8("b", 1),
    UINT8("B", 1),
    INT16("h", 2),
    UINT16("H", 2),
    INT32("li", 4),
    UINT32("LI", 4),
    INT64("q", 8),
    UINT64("Q", 8),
    FLOAT("f", 4),
    DOUBLE("d", 8);

    private final String letters;
    private final int size;

    Datacode(String letters, int size) {
        this.letters = letters;
        this.size = size;
    }

    static Datacode of(String letter) {
        for (Datacode code : values()) {
            if (letter.length() == 1 && code.letters.contains(letter)) {
                return code;
            }
        }
        throw new IllegalArgumentException(tr("datacodes: '{0}' is not one of b B h H l L i I q Q f d", letter));
    }

    int size() {
        return size;
    }

    double read(ByteBuffer bytes) {
        return switch (this) {
            case INT8 -> bytes.get();
            case UINT8 -> Byte.toUnsignedInt(bytes.get());
            case INT16 -> bytes.getShort();
            case UINT16 -> Short.toUnsignedInt(bytes.getShort());
            case INT32 -> bytes.getInt();
            case UINT32 -> Integer.toUnsignedLong(bytes.getInt());
            case INT64 -> bytes.getLong();
            case UINT64 -> Double.parseDouble(Long.toUnsignedString(bytes.getLong()));
            // By way of its shortest decimal form, or 0.1f would become 0.10000000149
            case FLOAT -> Double.parseDouble(Float.toString(bytes.getFloat()));
            case DOUBLE -> bytes.getDouble();
        };
    }
}
