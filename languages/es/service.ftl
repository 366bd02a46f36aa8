damage-repaired =
    { $lost ->
        [yes] La base de datos tenía una página dañada, y se reconstruyó. Estas tablas perdieron filas: { $tables }. El archivo anterior se conserva como { $file }. Pida que revisen el disco.
       *[no] La base de datos tenía una página dañada, y se reconstruyó. No se perdió nada. El archivo anterior se conserva como { $file }. Pida que revisen el disco.
    }
damage-unrepaired = La base de datos tiene una página dañada, y no se puede reconstruir: { $why }. Libere espacio en su disco, o restaure una copia de seguridad.
damage-journal = La fila { $row } del diario, de { $machine }, está dañada y se omite ({ $why }).
damage-snapshot = El estado guardado de { $machine } está dañado, así que se perdió lo que había aprendido y lo que se configuró en su página ({ $why }).
damage-panic = Lathewatch ha fallado con un dato enviado a { $machine }, y lo ha omitido. Esa máquina continúa desde lo último que se guardó, y las demás no se ven afectadas. Informe de ello, con el registro.
backup-failed = No se puede hacer ninguna copia de seguridad: { $why }.
damage-found = La base de datos tiene una página dañada, y está pendiente de reconstrucción.
