        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Least"/>
            <ComponentLabel component="1" label="Most"/>
          </ShowComponentLabels>
          <NoneCheckBox component="1" label="Any" start="1"/>
        </Hints>
