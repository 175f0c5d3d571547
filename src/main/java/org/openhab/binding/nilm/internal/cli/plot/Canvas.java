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
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The few shapes that a plot needs, in pixels from the top left, with colours as 0xRRGGBB. */
@NonNullByDefault
interface Canvas {

    int FONT_SIZE = 13;

    /** Which part of a text sits at its x. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    void area(double[] x, double[] y, int colour);

    void line(double[] x, double[] y, int colour);

    void text(String text, double x, double y, Anchor anchor);

    void writeTo(OutputStream out) throws IOException;

    default void box(double x, double y, double width, double height, int colour) {
        area(new double[] {x, x + width, x + width, x}, new double[] {y, y, y + height, y + height}, colour);
    }
}
