"""Parts, assemblies and catalogue tables as plain values. Only `solids` needs the CAD kernel."""
