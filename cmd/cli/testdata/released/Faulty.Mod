MODULE Faulty;
BEGIN undeclared
END Faulty.
