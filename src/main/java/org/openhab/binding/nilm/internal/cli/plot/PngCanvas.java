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

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Draws as PNG, which needs a Java with its font libraries. */
@NonNullByDefault
final class PngCanvas implements Canvas {

    private final BufferedImage image;
    private final Graphics2D graphics;

    PngCanvas(int width, int height) {
        System.setProperty("java.awt.headless", "true");
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE));
        graphics.setStroke(new BasicStroke(0.6f));
    }

    @Override
    public void area(double[] x, double[] y, int colour) {
        graphics.setColor(new Color(colour));
        graphics.fill(path(x, y));
    }

    @Override
    public void line(double[] x, double[] y, int colour) {
        graphics.setColor(new Color(colour));
        graphics.draw(path(x, y));
    }

    @Override
    public void text(String text, double x, double y, Anchor anchor) {
        graphics.setColor(Color.BLACK);
        double shift = graphics.getFontMetrics().stringWidth(text)
                * switch (anchor) {
                    case START -> 0;
                    case MIDDLE -> 0.5;
                    case END -> 1;
                };
        graphics.drawString(text, (float) (x - shift), (float) y);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        ImageIO.write(image, "png", out);
    }

    private static Path2D path(double[] x, double[] y) {
        Path2D path = new Path2D.Double();
        path.moveTo(x[0], y[0]);
        for (int i = 1; i < x.length; i++) {
            path.lineTo(x[i], y[i]);
        }
        return path;
    }
}
