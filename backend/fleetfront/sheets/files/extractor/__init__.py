"""The script that opens workbooks, in a folder where no module can shadow what it imports."""
