/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.out;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Writes CSV in UTF-8 with LF line ends. Numbers have a decimal point in every locale, and allocate nothing. */
@NonNullByDefault
public final class CsvWriter {

    /** Numbers are passed in thousandths, so that sums of what is written are exact. */
    public static final int THOUSAND = 1000;

    private static final int LONGEST_NUMBER = 32;

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private final byte[] digits = new byte[LONGEST_NUMBER];
    private int length;

    public CsvWriter(OutputStream out, List<String> header) throws IOException {
        this.out = out;
        out.write(header.stream()
                .map(CsvText::cell)
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(StandardCharsets.UTF_8));
    }

    /** A number without exponent or needless zeros. */
    public static String text(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** Starts a row with its time, which reads back as the very same number. */
    public void startRow(double time) throws IOException {
        makeRoom();
        long thousandths = Math.round(time * THOUSAND);
        if (thousandths / (double) THOUSAND == time) {
            append(thousandths);
        } else {
            flush();
            out.write(text(time).getBytes(StandardCharsets.US_ASCII));
        }
    }

    public void cell(long thousandths) throws IOException {
        emptyCell();
        // Most appliances are off most of the time
        if (thousandths == 0) {
            buffer[length++] = '0';
        } else {
            append(thousandths);
        }
    }

    public void emptyCell() throws IOException {
        makeRoom();
        buffer[length++] = ',';
    }

    public void endRow() throws IOException {
        makeRoom();
        buffer[length++] = '\n';
    }

    public void flush() throws IOException {
        out.write(buffer, 0, length);
        length = 0;
    }

    private void makeRoom() throws IOException {
        if (length > buffer.length - LONGEST_NUMBER) {
            flush();
        }
    }

    private void append(long thousandths) {
        if (thousandths < 0) {
            buffer[length++] = '-';
        }
        long whole = Math.abs(thousandths / THOUSAND);
        int first = digits.length;
        do {
            long tens = whole / 10;
            digits[--first] = (byte) ('0' + whole - 10 * tens);
            whole = tens;
        } while (whole > 0);
        while (first < digits.length) {
            buffer[length++] = digits[first++];
        }
        int fraction = (int) Math.abs(thousandths % THOUSAND);
        if (fraction != 0) {
            buffer[length++] = '.';
            for (; fraction != 0; fraction = fraction % 100 * 10) {
                buffer[length++] = (byte) ('0' + fraction / 100);
            }
        }
    }
}
