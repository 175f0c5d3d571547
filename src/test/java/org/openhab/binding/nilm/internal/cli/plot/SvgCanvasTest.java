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

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

class SvgCanvasTest {
    @Test
    void anyNameLeavesTheFileWellFormed() throws Exception {
        SvgCanvas canvas = new SvgCanvas(10, 10);
        canvas.text("<Urn\uFFFF> & \uD83D\uDD25", 0, 0, Canvas.Anchor.values()[0]);
        ByteArrayOutputStream svg = new ByteArrayOutputStream();
        canvas.writeTo(svg);

        String text = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.toByteArray()))
                .getDocumentElement()
                .getTextContent();
        assertEquals("<Urn?> & \uD83D\uDD25", text.strip());
    }
}
