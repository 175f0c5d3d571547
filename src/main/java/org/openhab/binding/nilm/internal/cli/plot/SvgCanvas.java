/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.plot;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Draws as SVG. */
@NonNullByDefault
final class SvgCanvas implements Canvas {

    private static final String NOT_IN_XML = "[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]";

    private final StringBuilder svg = new StringBuilder();

    SvgCanvas(int width, int height) {
        svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + width + " " + height
                + "\" font-family=\"sans-serif\" font-size=\"" + FONT_SIZE + "\">\n");
    }

    @Override
    public void area(double[] x, double[] y, int colour) {
        svg.append("<polygon fill=\"#%06x\" points=\"%s\"/>\n".formatted(colour, points(x, y)));
    }

    @Override
    public void line(double[] x, double[] y, int colour) {
        svg.append("<polyline fill=\"none\" stroke=\"#%06x\" stroke-width=\"0.6\" points=\"%s\"/>\n"
                .formatted(colour, points(x, y)));
    }

    @Override
    public void text(String text, double x, double y, Anchor anchor) {
        svg.append("<text x=\"" + Math.round(x) + "\" y=\"" + Math.round(y) + "\" text-anchor=\""
                + anchor.name().toLowerCase(Locale.ROOT) + "\">"
                + text.replaceAll(NOT_IN_XML, "?")
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;") + "</text>\n");
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        out.write((svg + "</svg>\n").getBytes(StandardCharsets.UTF_8));
    }

    private static String points(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToObj(i -> Math.rint(x[i] * 10) / 10 + "," + Math.rint(y[i] * 10) / 10)
                .collect(Collectors.joining(" "));
    }
}
